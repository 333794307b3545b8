// All that is known about one language. A generated parser is one constant of this type.
#pragma once

#include "modelcc/detail/language.hpp"
#include "modelcc/detail/plan.hpp"
#include "modelcc/fence/detail/tables.hpp"
#include "modelcc/lamb/detail/tables.hpp"

namespace modelcc::detail {

struct Code;

template <template <class> class Array>
struct ParserTablesOf {
  LanguageOf<Array> language;
  lamb::detail::TablesOf<Array> lexicon;
  fence::detail::TablesOf<Array> grammar;
  PlanOf<Array> plan;

  template <class Visit, class... Tables>
  static void fields(Visit visit, Tables&... tables) {
    visit("language", tables.language...);
    visit("lexicon", tables.lexicon...);
    visit("grammar", tables.grammar...);
    visit("plan", tables.plan...);
  }
};

struct Parser : ParserTablesOf<View> {
  // Null where a model is parsed without being compiled: there are then only trees, and user code is left out.
  const Code* code = nullptr;
};

}  // namespace modelcc::detail
