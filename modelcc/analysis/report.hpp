// Collects diagnostics: each once, however many roots or subclasses lead to it, and in the order of the source.
#pragma once

#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "modelcc/analysis/attributes.hpp"

namespace modelcc::analysis {

class Report {
 public:
  void add(const Location& place, std::string message) {
    entries_.emplace(place.file, place.line, place.column, std::move(message));
  }

  void append_to(std::vector<Diagnostic>& diagnostics, Diagnostic::Severity severity) const {
    for (const auto& [file, line, column, message] : entries_) {
      diagnostics.push_back({severity, {file, line, column}, message});
    }
  }

 private:
  std::set<std::tuple<std::string, unsigned, unsigned, std::string>> entries_;
};

}  // namespace modelcc::analysis
