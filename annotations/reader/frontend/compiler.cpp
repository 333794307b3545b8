// Clang's parser is driven by hand, and stopped just before the end of the translation unit. So the templates that
// function bodies would need are never instantiated, and the parser is still there to be handed more tokens: an
// attribute's argument is parsed after all the headers, inside the scope of its declaration, like the initialiser of a
// static member defined out of line. That gives it C++'s own lookup, overloading and constant evaluation.
//
// The token watcher records which attributes were written. The attribute plugin records which declaration each reached.
#include "annotations/reader/frontend/compiler.hpp"

#include <clang/AST/ASTConsumer.h>
#include <clang/Basic/Builtins.h>
#include <clang/Basic/Stack.h>
#include <clang/Basic/TargetInfo.h>
#include <clang/Frontend/CompilerInstance.h>
#include <clang/Frontend/Utils.h>
#include <clang/Lex/Preprocessor.h>
#include <clang/Parse/Parser.h>
#include <clang/Sema/EnterExpressionEvaluationContext.h>
#include <clang/Sema/Lookup.h>
#include <clang/Sema/ParsedAttr.h>
#include <clang/Sema/Sema.h>
#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "annotations/reader/attribute_scanner.hpp"
#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/source_text.hpp"

namespace modelcc::annotations {
namespace {

// The declarations that each attribute reached, by the place of its name.
using Attachments = std::map<std::uint32_t, std::vector<const clang::Decl*>>;

class AttributePlugin : public clang::ParsedAttrInfo {
 public:
  // Clang makes one plugin for the process, so the run on this thread says where to record.
  static inline thread_local Attachments* attachments = nullptr;

  AttributePlugin() : names_(attribute_names()) {
    for (std::string& name : names_) {
      name.insert(0, "modelcc::");
      spellings_.push_back({clang::ParsedAttr::AS_CXX11, name.c_str()});
    }
    Spellings = spellings_;
  }

  AttrHandling handleDeclAttribute(clang::Sema& /*sema*/, clang::Decl* declaration,
                                   const clang::ParsedAttr& attribute) const override {
    if (attachments != nullptr) (*attachments)[attribute.getRange().getEnd().getRawEncoding()].push_back(declaration);
    return AttributeApplied;
  }

 private:
  std::vector<std::string> names_;
  std::vector<Spelling> spellings_;
};

struct ClangError {
  clang::SourceLocation place;
  std::string message;
  std::vector<std::uint32_t> mentions = {};  // every place that it points to
  std::vector<std::pair<clang::SourceLocation, std::string>> notes = {};
};

// The only bodies that matter are those of the user's default constructors, which give members their defaults.
class BodySkipper : public clang::ASTConsumer {
 public:
  bool shouldSkipFunctionBody(clang::Decl* declaration) override {
    const auto* constructor = llvm::dyn_cast<clang::CXXConstructorDecl>(declaration);
    return constructor == nullptr || !constructor->isDefaultConstructor() ||
           declaration->getASTContext().getSourceManager().isInSystemHeader(declaration->getLocation());
  }
};

class ErrorLog : public clang::DiagnosticConsumer {
 public:
  void HandleDiagnostic(clang::DiagnosticsEngine::Level level, const clang::Diagnostic& diagnostic) override {
    llvm::SmallString<128> message;
    diagnostic.FormatDiagnostic(message);
    if (level == clang::DiagnosticsEngine::Note && !errors_.empty()) {
      errors_.back().notes.emplace_back(diagnostic.getLocation(), message.str());
    }
    if (level < clang::DiagnosticsEngine::Error) return;
    ClangError error{diagnostic.getLocation(), std::string(message), {diagnostic.getLocation().getRawEncoding()}};
    for (const auto& range : diagnostic.getRanges()) error.mentions.push_back(range.getBegin().getRawEncoding());
    for (const auto& hint : diagnostic.getFixItHints()) {
      error.mentions.push_back(hint.RemoveRange.getBegin().getRawEncoding());
    }
    errors_.push_back(std::move(error));
  }

  std::vector<ClangError> take() { return std::exchange(errors_, {}); }

 private:
  std::vector<ClangError> errors_;
};

// Whether this is Clang's complaint about where the attribute stands, which ours replaces.
bool rejects(const ClangError& error, const ScannedAttribute& attribute) {
  const llvm::StringRef message = error.message;
  return (message.contains("attribute list") || message.contains("misplaced attribute") ||
          message.contains("cannot be applied")) &&
         std::find_first_of(error.mentions.begin(), error.mentions.end(), attribute.places.begin(),
                            attribute.places.end()) != error.mentions.end();
}

// Clang's own headers belong to the shared library, so they stay where they are wherever the command is moved.
std::vector<const char*> command_line(const std::vector<std::string>& flags) {
  std::vector<const char*> words = {MODELCC_CLANG_DRIVER, "-resource-dir", MODELCC_CLANG_RESOURCES, "-fsyntax-only"};
  words.insert(words.end(), {"-std=gnu++20", "-w", "-ferror-limit=0"});
  for (const std::string& flag : flags) words.push_back(flag.c_str());
  words.insert(words.end(), {"-x", "c++", "-"});
  return words;
}

// Sema takes declarations as mutable, as it fills in what they have left for later.
template <class Node>
Node* for_sema(const Node& node) {
  return const_cast<Node*>(&node);  // NOLINT(cppcoreguidelines-pro-type-const-cast)
}

class ClangCompiler final : public Compiler {
 public:
  bool run(const std::vector<std::string>& headers, const std::vector<std::string>& flags,
           std::vector<Diagnostic>& diagnostics) {
    clang::noteBottomOfStack();
    const bool configured = configure(flags);
    if (configured) {
      open(headers);
      parse_headers();
    }
    return collect(diagnostics) && configured;
  }

  clang::ASTContext& context() const override { return instance_.getASTContext(); }
  const std::vector<Occurrence>& occurrences() const override { return occurrences_; }

  std::vector<std::string> files() const override {
    const clang::SourceManager& sources = instance_.getSourceManager();
    std::set<std::string> paths;
    for (auto file = sources.fileinfo_begin(); file != sources.fileinfo_end(); ++file) {
      paths.insert(std::filesystem::absolute(file->first.getName().str()).string());
    }
    return {paths.begin(), paths.end()};
  }

  Location locate(clang::SourceLocation place) const override {
    if (place.isInvalid()) return {};
    const clang::SourceManager& sources = instance_.getSourceManager();
    const auto [file, offset] = sources.getDecomposedLoc(sources.getFileLoc(place));
    const auto entry = sources.getFileEntryRefForID(file);
    if (!entry) return {};
    Location location{entry->getName().str(), sources.getLineNumber(file, offset),
                      sources.getColumnNumber(file, offset)};
    if (const auto given = given_names_.find(location.file); given != given_names_.end()) location.file = given->second;
    const std::string_view text = sources.getBufferData(file);
    if (location.line == 1) location.column -= text.size() - without_byte_order_mark(text).size();
    return location;
  }

  Fragment constant(const std::string& text, const clang::DeclContext& scope) override {
    return parse_fragment(text, scope, {}, [&] { return fragment_of(parser_->ParseConstantExpression()); });
  }

  Fragment type(const std::string& text, const clang::DeclContext& scope) override {
    return parse_fragment(text, scope, {}, [&] {
      const clang::TypeResult result = parser_->ParseTypeName();
      return result.isUsable() ? Fragment{nullptr, clang::Sema::GetTypeFromParser(result.get()), ""} : Fragment{};
    });
  }

  Fragment probe(const std::string& text, const clang::DeclContext& scope, clang::QualType subject) override {
    const clang::EnterExpressionEvaluationContext unevaluated(sema(),
                                                              clang::Sema::ExpressionEvaluationContext::Unevaluated);
    return parse_fragment(text, scope, subject, [&] { return fragment_of(parser_->ParseAssignmentExpression()); });
  }

  bool compiles(const std::string& text, const clang::DeclContext& scope, clang::QualType subject) override {
    const llvm::SaveAndRestore checking(checks_access_, true);
    return probe(text, scope, subject).expression != nullptr;
  }

  std::vector<const clang::NamedDecl*> lookup(const std::string& name, const clang::DeclContext& owner) override {
    clang::LookupResult result(sema(), &context().Idents.get(name), end_of_headers(), clang::Sema::LookupOrdinaryName);
    result.suppressDiagnostics();
    sema().LookupQualifiedName(result, for_sema(owner));
    std::vector<const clang::NamedDecl*> found;
    for (const clang::NamedDecl* each : result) found.push_back(each->getUnderlyingDecl());
    return found;
  }

  std::string instantiate(const clang::TagDecl& declaration) override {
    const auto [entry, is_new] = instantiation_errors_.try_emplace(declaration.getCanonicalDecl());
    if (!is_new) return entry->second;
    const auto* enumeration = llvm::dyn_cast<clang::EnumDecl>(&declaration);
    if (enumeration == nullptr) {
      sema().isCompleteType(end_of_headers(), context().getTagDeclType(&declaration));
    } else if (enumeration->getInstantiatedFromMemberEnum() != nullptr) {
      sema().RequireCompleteEnumDecl(for_sema(*enumeration), end_of_headers());
    }
    return entry->second = take_error();
  }

  const clang::Expr* initializer(const clang::FieldDecl& field) override {
    if (field.getInClassInitializer() == nullptr) {
      const clang::EnterExpressionEvaluationContext evaluated(
          sema(), clang::Sema::ExpressionEvaluationContext::PotentiallyEvaluated);
      sema().BuildCXXDefaultInitExpr(end_of_headers(), for_sema(field));
      sema().DiscardCleanupsInEvaluationContext();
    }
    return take_error().empty() ? field.getInClassInitializer() : nullptr;
  }

  clang::QualType return_type(const clang::FunctionDecl& function) override {
    if (function.getReturnType()->isUndeducedType()) sema().DeduceReturnType(for_sema(function), end_of_headers());
    take_error();
    return function.getReturnType();
  }

 private:
  clang::Sema& sema() const { return instance_.getSema(); }

  clang::SourceLocation end_of_headers() const {
    return instance_.getSourceManager().getLocForEndOfFile(instance_.getSourceManager().getMainFileID());
  }

  bool configure(const std::vector<std::string>& flags) {
    clang::CreateInvocationOptions options;
    const auto driver_options = llvm::makeIntrusiveRefCnt<clang::DiagnosticOptions>();
    options.Diags = clang::CompilerInstance::createDiagnostics(driver_options.get(), &log_, false);
    std::shared_ptr<clang::CompilerInvocation> invocation = clang::createInvocation(command_line(flags), options);
    if (invocation == nullptr) return false;
    instance_.setInvocation(std::move(invocation));
    instance_.createDiagnostics(&log_, false);
    return instance_.createTarget();
  }

  // #import reads a header once, even if it has no guard and another one includes it.
  void open(const std::vector<std::string>& headers) {
    for (const std::string& header : headers) {
      const std::string path = std::filesystem::absolute(header).string();
      given_names_.emplace(path, header);
      const bool has_quote = path.find('"') != std::string::npos;
      main_file_.append(has_quote ? "#import <" : "#import \"").append(path).append(has_quote ? ">\n" : "\"\n");
    }
    instance_.createSourceManager(*instance_.createFileManager());
    instance_.InitializeSourceManager({llvm::MemoryBufferRef(main_file_, "<headers>"), clang::Language::CXX});
    instance_.createPreprocessor(clang::TU_Complete);
    clang::Preprocessor& preprocessor = instance_.getPreprocessor();
    preprocessor.enableIncrementalProcessing();
    preprocessor.getBuiltinInfo().initializeBuiltins(preprocessor.getIdentifierTable(), preprocessor.getLangOpts());
    instance_.createASTContext();
    instance_.setASTConsumer(std::make_unique<BodySkipper>());
    instance_.createSema(clang::TU_Complete, nullptr);
  }

  void parse_headers() {
    // Registered here, not by a static constructor, which a static library could lose.
    static const clang::ParsedAttrInfoRegistry::Add<AttributePlugin> registration("modelcc", "modelcc attributes");
    const llvm::SaveAndRestore recording(AttributePlugin::attachments, &attachments_);
    clang::Preprocessor& preprocessor = instance_.getPreprocessor();
    preprocessor.setTokenWatcher([&](const clang::Token& token) {
      if (token.isAnnotation() || (!scanner_.is_inside() && token.isNot(clang::tok::l_square))) return;
      scanner_.add({preprocessor.getSpelling(token), token.getLocation().getRawEncoding(),
                    token.hasLeadingSpace() || token.isAtStartOfLine()});
    });
    parser_ = std::make_unique<clang::Parser>(preprocessor, sema(), /*SkipFunctionBodies=*/true);
    preprocessor.EnterMainSourceFile();
    parser_->Initialize();
    sema().ActOnStartOfTranslationUnit();
    while (parser_->getCurToken().isNot(clang::tok::eof)) parser_->ParseTopLevelDecl();
    preprocessor.setTokenWatcher(nullptr);
    instance_.getLangOpts().SpellChecking = false;
  }

  // Joins the attributes to their declarations, and says whether the headers are valid C++ apart from them.
  bool collect(std::vector<Diagnostic>& diagnostics) {
    constexpr std::size_t most_errors = 20;
    std::size_t count = 0;
    for (const ClangError& error : log_.take()) {
      if (detach_attributes(error) || ++count > most_errors) continue;
      diagnostics.push_back({Diagnostic::Severity::error, locate(error.place), error.message});
      for (const auto& [place, note] : error.notes) {
        diagnostics.push_back({Diagnostic::Severity::note, locate(place), note});
      }
    }
    if (count > most_errors) report(diagnostics, {}, "more errors follow from these", Diagnostic::Severity::note);
    for (const ScannedAttribute& each : scanner_.attributes()) {
      const Location location = locate(clang::SourceLocation::getFromRawEncoding(each.name_place));
      if (each.scope == "modelcc") {
        occurrences_.push_back({{each.name, each.arguments, location}, attachments_[each.name_place]});
      } else {
        report(diagnostics, location,
               quote(each.name) + " is not in the namespace 'modelcc'; write " + quote("modelcc::" + each.name) +
                   ", or start the list with 'using modelcc:'");
      }
    }
    if (instance_.hasDiagnostics()) take_error();
    return count == 0;
  }

  bool detach_attributes(const ClangError& error) {
    bool found = false;
    for (const ScannedAttribute& attribute : scanner_.attributes()) {
      if (!rejects(error, attribute)) continue;
      attachments_.erase(attribute.name_place);
      found = true;
    }
    return found;
  }

  // The first error since the last call. Clang forgets it, so that it does not affect later questions.
  std::string take_error() {
    const std::vector<ClangError> errors = log_.take();
    instance_.getDiagnostics().Reset(/*soft=*/true);
    return errors.empty() ? "" : errors.front().message;
  }

  Fragment fragment_of(clang::ExprResult result) {
    if (result.isUsable()) result = sema().CheckPlaceholderExpr(result.get());
    if (!result.isUsable() || result.get()->containsErrors()) return {};
    return {result.get(), result.get()->getType(), ""};
  }

  // Ends in `;` and an end of file that carries this compiler's address.
  std::vector<clang::Token> lex(const std::string& text, clang::QualType subject) {
    clang::SourceManager& sources = instance_.getSourceManager();
    const clang::FileID file = sources.createFileID(llvm::MemoryBuffer::getMemBufferCopy(text + "\n;"));
    clang::Lexer lexer(file, sources.getBufferOrFake(file), sources, instance_.getLangOpts());
    std::vector<clang::Token> tokens;
    while (tokens.empty() || tokens.back().isNot(clang::tok::eof)) {
      clang::Token& token = tokens.emplace_back();
      lexer.LexFromRawLexer(token);
      if (token.isNot(clang::tok::raw_identifier)) continue;
      if (instance_.getPreprocessor().LookUpIdentifierInfo(token)->getName() == subject_word && !subject.isNull()) {
        clang::TypeSourceInfo* source = context().getTrivialTypeSourceInfo(subject, token.getLocation());
        token.setKind(clang::tok::annot_typename);
        token.setAnnotationValue(sema().CreateParsedType(subject, source).getAsOpaquePtr());
        token.setAnnotationEndLoc(token.getLocation());
      }
    }
    tokens.back().setEofData(this);
    return tokens;
  }

  bool at_fragment_end() const {
    return parser_->getCurToken().is(clang::tok::eof) && parser_->getCurToken().getEofData() == this;
  }

  Fragment parse_fragment(const std::string& text, const clang::DeclContext& scope, clang::QualType subject,
                          llvm::function_ref<Fragment()> parse) {
    instance_.getLangOpts().AccessControl = checks_access_;
    instance_.getPreprocessor().EnterTokenStream(fragments_.emplace_back(lex(text, subject)), false, false);
    parser_->ConsumeAnyToken();
    const clang::Parser::ParseScope inner(parser_.get(), clang::Scope::DeclScope);
    if (!scope.isTranslationUnit()) sema().EnterDeclaratorContext(parser_->getCurScope(), for_sema(scope));
    const Fragment fragment = parse();
    if (!scope.isTranslationUnit()) sema().ExitDeclaratorContext(parser_->getCurScope());
    const bool is_whole = parser_->TryConsumeToken(clang::tok::semi) && at_fragment_end();
    while (!at_fragment_end()) parser_->ConsumeAnyToken();
    instance_.getLangOpts().AccessControl = true;
    const std::string error = take_error();
    return is_whole && error.empty() ? fragment : Fragment{nullptr, {}, error};
  }

  // The instance points into the members above it, and the parser into the instance.
  ErrorLog log_;
  std::string main_file_;
  std::vector<std::vector<clang::Token>> fragments_;
  clang::CompilerInstance instance_;
  std::unique_ptr<clang::Parser> parser_;

  bool checks_access_ = false;
  std::map<std::string, std::string> given_names_;  // by absolute path
  AttributeScanner scanner_;
  Attachments attachments_;
  std::vector<Occurrence> occurrences_;
  std::map<const clang::Decl*, std::string> instantiation_errors_;
};

}  // namespace

std::unique_ptr<Compiler> Compiler::parse(const std::vector<std::string>& headers,
                                          const std::vector<std::string>& flags, std::vector<Diagnostic>& diagnostics) {
  auto compiler = std::make_unique<ClangCompiler>();
  if (!compiler->run(headers, flags, diagnostics)) return nullptr;
  return compiler;
}

}  // namespace modelcc::annotations
