#include "modelcc/command/model_options.hpp"

#include <llvm/Support/FileSystem.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/reader.hpp"
#include "modelcc/detail/wording.hpp"

namespace modelcc::command {
namespace {

namespace cl = llvm::cl;

// Beside an installed command, wherever its prefix has been moved; else in the source tree.
std::string annotations_directory() {
  static int anchor = 0;
  const std::filesystem::path program = llvm::sys::fs::getMainExecutable("modelcc", &anchor);
  const std::filesystem::path installed = (program.parent_path() / MODELCC_INCLUDE_FROM_BIN).lexically_normal();
  std::error_code ignored;
  return std::filesystem::exists(installed / "modelcc/annotations.hpp", ignored) ? installed.string()
                                                                                 : MODELCC_SOURCE_INCLUDE;
}

std::string root_name(const analysis::Definition& definition) {
  const auto& language = definition.language;
  return std::string(language.text(language[language[language.root].target].qualified_name));
}

}  // namespace

bool print_diagnostics(const std::vector<annotations::Diagnostic>& diagnostics) {
  for (const annotations::Diagnostic& diagnostic : diagnostics) std::cerr << render(diagnostic);
  return std::ranges::count(diagnostics, annotations::Diagnostic::Severity::error,
                            &annotations::Diagnostic::severity) == 0;
}

ModelOptions::ModelOptions(cl::sub owner)
    : root_("root", cl::desc("The root class, where the model has several"), cl::value_desc("name"), owner),
      mapping_("mapping", cl::desc("A mapping file that gives the model its syntax"), cl::value_desc("file"), owner),
      includes_("I", cl::Prefix, cl::desc("Look for headers here too"), cl::value_desc("directory"), owner),
      defines_("D", cl::Prefix, cl::desc("Define a macro"), cl::value_desc("name[=value]"), owner),
      build_directory_("p", cl::desc("Take flags from the compile_commands.json here"), cl::value_desc("directory"),
                       owner) {}

std::optional<LoadedModel> ModelOptions::load(const std::vector<std::string>& headers,
                                              const std::vector<std::string>& compiler_flags, Roots roots,
                                              const std::string& mapping) const {
  annotations::Request request{headers, {}, {}, {}, annotations_directory()};
  for (const std::string& directory : includes_) request.compiler_flags.push_back("-I" + directory);
  for (const std::string& macro : defines_) request.compiler_flags.push_back("-D" + macro);
  detail::append(request.compiler_flags, compiler_flags);
  if (!build_directory_.empty()) request.build_directory = build_directory_;
  if (!mapping.empty()) request.mapping = mapping;

  std::vector<annotations::Diagnostic> diagnostics;
  LoadedModel loaded;
  if (std::optional<annotations::Model> model = read_model(request, diagnostics)) {
    loaded.model = std::move(*model);
    loaded.all_definitions = analysis::analyse(loaded.model, diagnostics);
  }
  for (annotations::Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.location.file.empty() && !loaded.model.files.empty()) diagnostic.location = {headers.front(), 1, 1};
  }
  if (!print_diagnostics(std::exchange(diagnostics, {}))) return std::nullopt;
  const std::optional<std::vector<std::size_t>> chosen = choose(loaded, roots);
  if (!chosen) return std::nullopt;
  for (const std::size_t index : *chosen) {
    if (auto compiled = derive::compile(loaded.model, loaded.all_definitions[index], diagnostics)) {
      loaded.roots.push_back({index, std::move(*compiled)});
    }
  }
  if (!print_diagnostics(diagnostics)) return std::nullopt;
  return loaded;
}

// A root may be named without its namespaces, unless another has the same name.
std::optional<std::vector<std::size_t>> ModelOptions::choose(const LoadedModel& loaded, Roots roots) const {
  const std::string wanted = root_.starts_with("::") ? root_.substr(2) : root_.getValue();
  std::vector<std::string> names;
  std::vector<std::size_t> chosen;
  for (const analysis::Definition& definition : loaded.all_definitions) {
    const std::string name = root_name(definition);
    if (name == wanted) return std::vector{names.size()};
    if (wanted.empty() || name.ends_with("::" + wanted)) chosen.push_back(names.size());
    names.push_back(name);
  }
  if (chosen.size() == 1 || (roots == Roots::all && wanted.empty())) return chosen;
  const std::string problem =
      chosen.empty() ? "the model has no root " + detail::quote(wanted) : "the model has several roots";
  bad_call(problem + "; pass --root with " + detail::list_words(names));
  return std::nullopt;
}

}  // namespace modelcc::command
