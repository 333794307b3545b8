#include "modelcc/command/text_options.hpp"

#include <array>
#include <iostream>

#include "modelcc/detail/file.hpp"
#include "modelcc/detail/wording.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

constexpr std::uint64_t default_max_errors = 20;

}  // namespace

TextOptions::TextOptions(cl::sub owner)
    : encoding_("encoding", cl::desc("utf-8, utf-16le, utf-16be, latin1 or windows-1252"), cl::value_desc("name"),
                cl::init("utf-8"), owner),
      engine_("engine", cl::desc("Which parser to use; both give the same answers"), cl::init(Engine::automatic), owner,
              cl::values(clEnumValN(Engine::automatic, "automatic", "the general parser only where it is needed"),
                         clEnumValN(Engine::chart, "chart", "the general parser throughout"))),
      max_errors_("max-errors", cl::desc("Stop after so many errors"), cl::init(default_max_errors), owner),
      max_bytes_("max-bytes", cl::desc("The size of the input"), cl::init(Options{}.max_bytes), owner),
      max_depth_("max-depth", cl::desc("How deep objects may nest"), cl::init(Options{}.max_depth), owner),
      max_memory_("max-memory", cl::desc("The parser's working memory, in bytes"), cl::init(Options{}.max_memory),
                  owner),
      max_work_("max-work", cl::desc("The parser's steps"), cl::init(Options{}.max_work), owner),
      without_user_code_("without-user-code",
                         cl::desc("Leave out constraints, setups, converters and probability methods"), owner) {}

std::optional<Options> TextOptions::options() const {
  Options options{.encoding = encoding_.getValue(),
                  .max_errors = max_errors_,
                  .max_bytes = max_bytes_,
                  .max_depth = max_depth_,
                  .max_memory = max_memory_,
                  .max_work = max_work_,
                  .engine = engine_};
  if (options.encoding.kind() != Encoding::unknown) return options;
  bad_call("unknown encoding " + detail::quote(encoding_) + "; use " + encoding_.HelpStr.str());
  return std::nullopt;
}

Status TextOptions::read(const std::string& path, Input& input) const {
  const std::optional<Options> chosen = options();
  if (!chosen) return Status::bad_call;
  input.options = *chosen;
  input.options.source_name = path == "-" ? "<stdin>" : path;
  const std::optional<Error> error = path == "-" ? detail::read_stream(stdin, input.options, input.bytes)
                                                 : detail::read_file(path, input.options, input.bytes);
  return error ? print_errors({*error}) : Status::success;
}

bool TextOptions::can_do_without_code(const analysis::Definition& definition) const {
  static constexpr std::array kinds{"matcher", "converter", "constraint", "setup", "probability method"};
  const std::string cure = "; generate a parser, or pass --without-user-code to leave it out";
  std::vector<annotations::Diagnostic> diagnostics;
  const auto refuse = [&](const annotations::Location& location, const std::string& what, const std::string& advice) {
    diagnostics.push_back({annotations::Diagnostic::Severity::error, location,
                           what + " is C++ code, which this command cannot run" + advice});
  };
  for (const analysis::Hook& hook : definition.hooks) {
    const bool is_needed = hook.kind == analysis::Hook::Kind::matcher;
    if (without_user_code_ && !is_needed) continue;
    const std::string name = hook.name.starts_with("::") ? hook.name.substr(2) : hook.name;
    refuse(hook.location, std::string("the ") + kinds.at(static_cast<std::size_t>(hook.kind)) + " `" + name + "`",
           is_needed ? ", and no text can be read without it; generate a parser" : cure);
  }
  return print_diagnostics(diagnostics);
}

bool TextOptions::knows_defaults(const analysis::Definition& definition, const detail::Tree& tree) const {
  const auto& language = definition.language;
  for (const detail::Value& value : tree.values) {
    if (without_user_code_ || value.kind != detail::Value::Kind::object) continue;
    for (std::uint32_t i = 0; i < value.children.count; ++i) {
      const std::uint32_t index = language[value.type].members.first + i;
      const detail::Member& member = language.members[index];
      if (tree.links[value.children.first + i] != detail::none<detail::ValueId> ||
          !member.has(detail::Member::optional) || member.absent_json.count != 0 ||
          language[member.shape].kind == detail::ShapeKind::flag) {
        continue;
      }
      return print_diagnostics({{annotations::Diagnostic::Severity::error, definition.member_locations[index],
                                 "the text leaves out `" + std::string(language.text(member.name)) +
                                     "`, whose default value is C++ code, which this command cannot run; generate a "
                                     "parser, or pass --without-user-code to show it as null"}});
    }
  }
  return true;
}

Status print_errors(const std::vector<Error>& errors) {
  for (const Error& error : errors) std::cerr << error;
  return !errors.empty() && errors.front().kind == ErrorKind::io ? Status::bad_call : Status::rejected_text;
}

}  // namespace modelcc::command
