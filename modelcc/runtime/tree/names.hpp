// The ids that a tree defines, the scopes that they lie in, and what its references find.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "modelcc/fence/detail/budget.hpp"
#include "modelcc/runtime/tree/key_table.hpp"
#include "modelcc/runtime/tree/tree.hpp"

namespace modelcc::detail {

enum class ScopeId : std::uint32_t {};  // the root's is 0

// A reference to class T compares the ids that T has, so an object has a key for each class that it can be found as.
class IdKeys {
 public:
  struct Key {
    ClassId as;
    std::vector<std::uint32_t> members;  // of the object's own class
    bool is_own;  // all its ids, as the class that declares the last of them: no two may be equal
  };

  explicit IdKeys(const Language& language);

  const std::vector<Key>& of(ClassId type) const { return keys_[raw(type)]; }
  // These append to `bytes`.
  void write(const Tree& tree, ValueId object, const Key& key, std::string& bytes) const;
  void write_reference(const Tree& tree, ValueId reference, std::string& bytes) const;

 private:
  const Language& language_;
  std::vector<std::vector<Key>> keys_;
};

// From the first id member of an object or reference to the last.
Range id_text(const Language& language, const Tree& tree, ValueId value);

class Names {
 public:
  struct Occurrence {
    ValueId value;
    ScopeId scope;  // that a definition belongs to, or that a reference is looked up from
  };
  struct Scope {
    ValueId object;
    ScopeId outer;  // where a look-up goes on; none if it stops here
  };
  struct Problem {
    enum class Kind {
      duplicate,
      unresolved,
      too_late,  // `other` would do, but the reference is to earlier objects
      hidden,    // `other` would do, but lies in another scope
      several,   // `other` and one more fit: their subclasses add ids that the reference does not have
    };
    Kind kind;
    Occurrence at;
    ValueId other;
  };

  // Sets the target of each reference that has one.
  Names(const Language& language, Tree& tree, fence::detail::Budget& budget);

  const std::vector<Problem>& problems() const { return problems_; }  // in the order of the text
  const std::vector<Occurrence>& definitions() const { return definitions_; }
  const std::vector<Occurrence>& references() const { return references_; }
  const std::vector<Scope>& scopes() const { return scopes_; }
  // The objects of a class that a look-up from the scope passes.
  std::vector<ValueId> visible(ScopeId scope, ClassId type) const;

 private:
  struct Found {
    ValueId first;
    ValueId second;
  };

  void collect();
  void define(Occurrence definition);
  void resolve(Occurrence reference);
  void set_scope(ScopeId scope);

  const Language& language_;
  Tree& tree_;
  fence::detail::Budget& budget_;
  IdKeys keys_;
  std::vector<Scope> scopes_;
  std::vector<Occurrence> definitions_;
  std::vector<Occurrence> references_;
  std::vector<Problem> problems_;
  KeyTable<Found> table_;  // by scope and key; under no scope, the first of all
  std::string bytes_;
};

}  // namespace modelcc::detail
