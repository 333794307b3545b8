#include "modelcc/analysis/reach.hpp"

#include <utility>

#include "modelcc/analysis/members.hpp"

namespace modelcc::analysis {
namespace {

class Search {
 public:
  explicit Search(const Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  Reach from(ClassIndex root) && {
    reach_.root = root;
    read(hierarchy_.alternatives(root));
    while (!waiting_.empty()) {
      const ClassIndex next = waiting_.back();
      waiting_.pop_back();
      for (const Field& field : hierarchy_.fields(next)) follow(*field.member);
    }
    return std::move(reach_);
  }

 private:
  void follow(const annotations::Member& member) {
    for (const Part& part : parts(hierarchy_.model(), member)) {
      read(owned_classes(hierarchy_, part));
      if (part.type->kind != Type::Kind::raw_pointer || part.is_converted) continue;
      const std::optional<ClassIndex> target = class_of(hierarchy_.model(), *part.type);
      if (target && has(member.attributes, "reference") && !hierarchy_.is_ignored(*target)) enter(*target);
    }
  }

  void read(const Classes& classes) {
    for (const ClassIndex index : classes) {
      reach_.read.insert(index);
      enter(index);
    }
  }

  void enter(ClassIndex index) {
    if (!reach_.with_members.insert(index).second) return;
    waiting_.push_back(index);
    reach_.named.insert(hierarchy_.upward(index).begin(), hierarchy_.upward(index).end());
  }

  const Hierarchy& hierarchy_;
  Reach reach_;
  Classes waiting_;
};

}  // namespace

Reach find_reach(const Hierarchy& hierarchy, ClassIndex root) { return Search(hierarchy).from(root); }

}  // namespace modelcc::analysis
