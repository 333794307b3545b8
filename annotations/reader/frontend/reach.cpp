// A breadth-first search from the roots. A class that is reached only as a base brings no subclasses, so a mixin does
// not pull in its other users. Reading a member can instantiate a template that is a new subclass or root, so the
// headers are surveyed again until nothing is added.
#include "annotations/reader/frontend/reach.hpp"

#include <clang/AST/DeclTemplate.h>
#include <clang/Basic/SourceManager.h>
#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>

#include <deque>
#include <list>

#include "annotations/reader/diagnostic.hpp"
#include "annotations/reader/frontend/types.hpp"

namespace modelcc::annotations {
namespace {

using Record = clang::CXXRecordDecl;
using Records = llvm::SetVector<const Record*>;

// A template can name ever new instances of itself. These bound a chain of them, and their number.
constexpr unsigned longest_chain = 100;
constexpr unsigned most_instances = 5000;

const Record* defined(const Record& record) {
  return record.hasDefinition() ? record.getDefinition() : record.getCanonicalDecl();
}

void add_in_order(const Record* record, Records& ordered) {
  if (ordered.contains(record)) return;
  for (const Record* base : model_bases_of(*record)) add_in_order(base, ordered);
  ordered.insert(record);
}

class Search {
 public:
  Search(Compiler& compiler, Declarations& declarations, std::vector<Diagnostic>& diagnostics)
      : compiler_(compiler), declarations_(declarations), diagnostics_(diagnostics) {}

  bool run() {
    for (unsigned round = 0; !failed_; ++round) {
      Records known;
      const unsigned instantiated = speculations_;
      may_speculate_ = round < longest_chain;
      survey(*compiler_.context().getTranslationUnitDecl(), known);
      add_roots_and_subclasses(known);
      if (agenda_.empty() && instantiated == speculations_) break;
      for (; !agenda_.empty() && !failed_; agenda_.pop_front()) expand(*agenda_.front());
    }
    return !failed_;
  }

  std::vector<ReachedClass> in_order() const {
    std::list<const Record*> records;
    for (const auto& entry : reached_) records.push_back(entry.first);
    const clang::SourceManager& sources = compiler_.context().getSourceManager();
    records.sort([&](const Record* left, const Record* right) {
      return sources.isBeforeInTranslationUnit(left->getLocation(), right->getLocation());
    });
    Records ordered;
    for (const Record* record : records) add_in_order(record, ordered);
    std::vector<ReachedClass> classes;
    for (const Record* record : ordered) classes.push_back({record, reached_.lookup(record).is_parsed});
    return classes;
  }

 private:
  struct Visit {
    bool with_subclasses = false;
    bool is_parsed = false;
    unsigned chain = 0;  // how many template instances in a row led here
  };

  void survey(const clang::DeclContext& context, Records& known) {
    for (const clang::Decl* declaration : context.decls()) {
      // A specialisation such as std::hash<T> stands among the user's own declarations.
      if (is_from_library(*declaration) && declaration->isOutOfLine()) continue;
      if (is_from_library(*declaration)) return;
      if (llvm::isa<clang::NamespaceDecl, clang::LinkageSpecDecl>(declaration)) {
        survey(*llvm::cast<clang::DeclContext>(declaration), known);
      } else if (const auto* record = llvm::dyn_cast<Record>(declaration)) {
        survey_class(*record, known);
      } else if (const auto* family = llvm::dyn_cast<clang::ClassTemplateDecl>(declaration)) {
        const std::vector<const Record*> instances(family->spec_begin(), family->spec_end());
        for (const Record* instance : instances) survey_class(*instance, known);
      }
    }
  }

  void survey_class(const Record& record, Records& known) {
    if (record.isImplicit() || record.isDependentType()) return;
    if (!record.hasDefinition() && may_speculate_ && speculations_ < most_instances && may_matter(record)) {
      compiler_.instantiate(record);
      if (record.hasDefinition()) ++speculations_;
    }
    const Record* best = defined(record);
    if (!best->isInvalidDecl() && known.insert(best)) survey(*best, known);
  }

  // Whether an instance that is only named, as by an alias, could turn out to be a root or a subclass.
  bool may_matter(const Record& record) const {
    const auto* instance = llvm::dyn_cast<clang::ClassTemplateSpecializationDecl>(&record);
    const Record* pattern = instance == nullptr ? record.getInstantiatedFromMemberClass()
                                                : instance->getSpecializedTemplate()->getTemplatedDecl();
    if (pattern == nullptr) return false;
    if (declarations_.has_any(*pattern)) return true;
    return !compiler_.context().getSourceManager().isInSystemHeader(pattern->getLocation());
  }

  void add_roots_and_subclasses(const Records& known) {
    for (bool grew = true; grew && !failed_;) {
      grew = false;
      for (const Record* record : known) {
        if (reached_.lookup(record).with_subclasses) continue;
        const auto brings_it = [&](const Record* base) { return reached_.lookup(base).with_subclasses; };
        if (!llvm::any_of(model_bases_of(*record), brings_it) && !declarations_.has(*record, "root")) continue;
        reach(*record, {true, true, 0});
        grew = true;
      }
    }
  }

  void reach(const Record& named, Visit visit) {
    if (failed_) return;
    if (const std::string error = compiler_.instantiate(named); !error.empty()) {
      fail(named, quote(qualified_name_of(named)) + " cannot be instantiated: " + error);
      return;
    }
    const Record* record = defined(named);
    const bool is_instance = record->getTemplateInstantiationPattern() != nullptr;
    const auto [entry, is_new] = reached_.insert({record, {false, false, is_instance ? visit.chain + 1 : 0}});
    Visit& known = entry->second;
    if (is_new || (visit.with_subclasses && !known.with_subclasses) || (visit.is_parsed && !known.is_parsed)) {
      agenda_.push_back(record);
    }
    known.with_subclasses |= visit.with_subclasses;
    known.is_parsed |= visit.is_parsed;
    if (is_new && is_instance && (visit.chain >= longest_chain || ++instances_ > most_instances)) {
      fail(*record, "the model reaches ever more instances of " + quote(record->getName()) +
                        "; end the chain with a specialisation, or mark a member 'ignore'");
    }
  }

  void fail(const Record& record, const std::string& message) {
    report(diagnostics_, compiler_.locate(record.getLocation()), message);
    failed_ = true;
  }

  void expand(const Record& record) {
    const auto [with_subclasses, is_parsed, chain] = reached_.lookup(&record);
    for (const Attribute& attribute : declarations_.attributes(record)) {
      for (const Argument& argument : attribute.arguments) {
        if (argument.kind == Argument::Kind::class_) reach(declarations_.target(argument), {true, true, chain});
      }
    }
    for (const Record* base : model_bases_of(record)) reach(*base, {false, is_parsed, chain});
    for (const clang::FieldDecl* field : record.fields()) {
      const bool parses_it = is_parsed && !declarations_.has(*field, "converter");
      if (!is_ignored(*field, declarations_)) reach_type(field->getType(), {parses_it, parses_it, chain});
    }
  }

  void reach_type(clang::QualType type, Visit visit) {
    const Shape shape = shape_of(type);
    if (shape.kind == Type::Kind::class_) reach(*type->getAsCXXRecordDecl(), visit);
    for (const clang::QualType argument : shape.arguments) reach_type(argument, visit);
  }

  Compiler& compiler_;
  Declarations& declarations_;
  std::vector<Diagnostic>& diagnostics_;
  llvm::MapVector<const Record*, Visit> reached_;
  std::deque<const Record*> agenda_;
  unsigned instances_ = 0;
  unsigned speculations_ = 0;
  bool may_speculate_ = true;
  bool failed_ = false;
};

}  // namespace

std::optional<std::vector<ReachedClass>> reach_classes(Compiler& compiler, Declarations& declarations,
                                                       std::vector<Diagnostic>& diagnostics) {
  Search search(compiler, declarations, diagnostics);
  if (!search.run()) return std::nullopt;
  return search.in_order();
}

std::vector<const Record*> model_bases_of(const Record& record) {
  std::vector<const Record*> bases;
  if (!record.hasDefinition()) return bases;
  for (const clang::CXXBaseSpecifier& specifier : record.bases()) {
    const Record* base = specifier.getType()->getAsCXXRecordDecl();
    if (!is_from_library(*base) && !is_named(base, "modelcc", "Pooled")) bases.push_back(defined(*base));
  }
  return bases;
}

bool is_ignored(const clang::FieldDecl& field, const Declarations& declarations) {
  return declarations.has(field, "ignore") || declarations.has(*field.getParent(), "ignore");
}

}  // namespace modelcc::annotations
