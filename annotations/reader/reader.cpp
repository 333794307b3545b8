#include "annotations/reader/reader.hpp"

#include <clang/Tooling/CompilationDatabase.h>
#include <clang/Tooling/JSONCompilationDatabase.h>
#include <llvm/Support/VirtualFileSystem.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <tuple>
#include <utility>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/flags.hpp"
#include "annotations/reader/frontend/model_builder.hpp"
#include "annotations/reader/mapping.hpp"

namespace modelcc::annotations {
namespace {

namespace fs = std::filesystem;

void check_readable(const std::string& path, const std::string& what, std::vector<Diagnostic>& diagnostics) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) error = std::make_error_code(std::errc::is_a_directory);
  if (!error && !std::ifstream(path)) error = std::make_error_code(std::errc::permission_denied);
  if (error) report(diagnostics, {path}, "cannot read this " + what + ": " + error.message());
}

// A header has no command of its own, so it borrows that of the source file whose path is most like its own.
bool add_recorded_flags(const std::string& directory, const std::string& header, std::vector<std::string>& flags,
                        std::vector<Diagnostic>& diagnostics) {
  namespace tooling = clang::tooling;
  const std::string path = (fs::path(directory) / "compile_commands.json").string();
  std::string problem;
  std::unique_ptr<tooling::CompilationDatabase> database =
      tooling::JSONCompilationDatabase::loadFromFile(path, problem, tooling::JSONCommandLineSyntax::AutoDetect);
  if (database == nullptr) {
    report(diagnostics, {path}, "cannot read the compile commands: " + problem);
    return false;
  }
  database = tooling::expandResponseFiles(std::move(database), llvm::vfs::getRealFileSystem());
  database = tooling::inferMissingCompileCommands(std::move(database));
  const auto commands = database->getCompileCommands(fs::absolute(header).string());
  if (!commands.empty()) flags = filter_flags(commands.front().CommandLine, commands.front().Directory);
  return true;
}

// The request's own flags come after the recorded ones, so that its defines and standard win.
std::optional<std::vector<std::string>> flags_for(const Request& request, std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> flags;
  if (request.build_directory &&
      !add_recorded_flags(*request.build_directory, request.headers.front(), flags, diagnostics)) {
    return std::nullopt;
  }
  for (std::string& flag : filter_flags(request.compiler_flags)) flags.push_back(std::move(flag));
  if (!request.annotations_directory.empty()) flags.insert(flags.end(), {"-I", request.annotations_directory});
  return flags;
}

std::vector<MappingLine> read_mapping(const std::string& path, std::vector<Diagnostic>& diagnostics) {
  std::ifstream file(path, std::ios::binary);
  return parse_mapping(std::string(std::istreambuf_iterator<char>(file), {}), path, diagnostics);
}

std::optional<Model> read_unsorted(const Request& request, std::vector<Diagnostic>& diagnostics) {
  if (request.headers.empty()) report(diagnostics, {}, "no header was given");
  for (const std::string& header : request.headers) check_readable(header, "header", diagnostics);
  if (request.mapping) check_readable(*request.mapping, "mapping", diagnostics);
  if (!diagnostics.empty()) return std::nullopt;
  const auto flags = flags_for(request, diagnostics);
  if (!flags) return std::nullopt;
  const auto mapping = request.mapping ? read_mapping(*request.mapping, diagnostics) : std::vector<MappingLine>{};
  std::optional<Model> model = build_model(request.headers, *flags, mapping, diagnostics);
  if (model && request.mapping) model->files.push_back(fs::absolute(*request.mapping).string());
  return model;
}

}  // namespace

std::optional<Model> read_model(const Request& request, std::vector<Diagnostic>& diagnostics) {
  std::vector<Diagnostic> found;
  std::optional<Model> model = read_unsorted(request, found);
  // Clang's errors come only without a model. They keep their order, with their notes behind them.
  std::multimap<std::tuple<std::string, unsigned, unsigned>, Diagnostic> in_order;
  for (const Diagnostic& each : found) {
    const Location place = model ? each.location : Location{};
    in_order.emplace(std::tuple(place.file, place.line, place.column), each);
  }
  for (const auto& entry : in_order) diagnostics.push_back(entry.second);
  return model;
}

}  // namespace modelcc::annotations
