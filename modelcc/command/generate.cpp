#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/raw_ostream.h>

#include <algorithm>
#include <filesystem>

#include "modelcc/command/model_options.hpp"
#include "modelcc/detail/wording.hpp"
#include "modelcc/emit/emit.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;
namespace fs = std::filesystem;

bool is_qualified_name(llvm::StringRef name) {
  return llvm::all_of(llvm::split(name, "::"), [](llvm::StringRef word) {
    return !word.empty() && !llvm::isDigit(word.front()) &&
           llvm::all_of(word, [](char c) { return llvm::isAlnum(c) || c == '_'; });
  });
}

// As Make reads it.
std::string escaped_path(const std::string& path) {
  std::string text;
  for (const char byte : fs::absolute(path).string()) {
    if (byte == ' ' || byte == '#' || byte == '\t') {
      // Backslashes before an escape are doubled.
      text.append(text.size() - (text.find_last_not_of('\\') + 1) + 1, '\\');
    }
    text.append(byte == '$' ? 2 : 1, byte);
  }
  return text;
}

// A reader never sees half a file.
bool write(const fs::path& path, const std::string& text) {
  llvm::Error error = llvm::writeToOutput(path.string(), [&](llvm::raw_ostream& out) {
    out << text;
    return llvm::Error::success();
  });
  if (!error) return true;
  bad_call("cannot write " + llvm::toString(std::move(error)));
  return false;
}

class Generate final : public Command {
 public:
  Generate() : Command("generate", "Write the parser of a model as C++") {}

  Status run(const std::vector<std::string>& compiler_flags) override {
    if (model_.mapping().empty() != syntax_.empty()) return bad_call("--mapping and --syntax go together");
    if (!syntax_.empty() && !is_qualified_name(syntax_))
      return bad_call("--syntax needs a C++ name, not " + detail::quote(syntax_));
    const std::optional<LoadedModel> loaded = model_.load(headers_, compiler_flags, ModelOptions::Roots::all);
    if (!loaded) return Status::bad_call;

    for (const annotations::Class& type : loaded->model.classes) {
      if (type.qualified_name != syntax_) continue;
      return bad_call("--syntax declares a new class, and the model has a " + detail::quote(syntax_) +
                      "; choose another name");
    }

    const std::string stem = stem_of(syntax_.empty() ? headers_.front() : model_.mapping());
    emit::Unit unit{loaded->model, {}, {}, stem + ".hpp", syntax_};
    for (const LoadedModel::Root& root : loaded->roots) unit.roots.push_back({loaded->definition(root), root.compiled});
    for (const std::string& header : headers_) {
      unit.model_headers.push_back(fs::absolute(header).string());
      if ((unit.model_headers.back() + stem).find_first_of("\"\r\n") == std::string::npos) continue;
      return bad_call("no #include can name " + detail::quote(header) + ", whose path has a quote or a line end");
    }
    return write_all(unit, stem) ? Status::success : Status::bad_call;
  }

 private:
  static std::string stem_of(const std::string& path) { return fs::path(path).stem().string() + ".modelcc"; }

  bool write_all(const emit::Unit& unit, const std::string& stem) const {
    const fs::path directory = directory_.getValue();
    std::error_code ignored;  // writing will say what is wrong
    fs::create_directories(directory, ignored);
    const fs::path source = directory / (stem + ".cpp");
    bool written = write(directory / unit.header_name, header_text(unit));
    for (const std::string& header : headers_) {
      if (!syntax_.empty() || stem_of(header) == stem) continue;
      written = written && write(directory / (stem_of(header) + ".hpp"), forwarding_header_text(unit));
    }
    written = written && write(source, source_text(unit));
    if (depfile_.empty()) return written;
    std::string rule = escaped_path(source.string()) + ':';
    for (const std::string& file : unit.model.files) rule += " \\\n  " + escaped_path(file);
    return written && write(depfile_.getValue(), rule + '\n');
  }

  cl::list<std::string> headers_{cl::Positional, cl::OneOrMore, cl::desc("<header>..."), own()};
  cl::opt<std::string> directory_{"o", cl::Required, cl::desc("Where to write NAME.modelcc.hpp and .cpp"),
                                  cl::value_desc("directory"), own()};
  cl::opt<std::string> syntax_{"syntax", cl::desc("The tag that names the mapping's syntax"), cl::value_desc("name"),
                               own()};
  cl::opt<std::string> depfile_{"depfile", cl::desc("List the files that were read, for Make or Ninja"),
                                cl::value_desc("file"), own()};
  ModelOptions model_{own()};
};

}  // namespace

std::unique_ptr<Command> make_generate() { return std::make_unique<Generate>(); }

}  // namespace modelcc::command
