// Languages made of lines, of fields that may be empty, and of keywords in any case.
#pragma once
#include <modelcc/annotations.hpp>

#include <optional>
#include <string>
#include <vector>

namespace lines_and_case {

struct [[using modelcc: infix("="), suffix(line_end)]] Setting {
  std::string key;
  [[modelcc::pattern(R"([^#\s]([^#\n]*[^#\s])?)")]] std::string text;
};
struct [[using modelcc: root, skip("#.*")]] Settings { std::vector<Setting> settings; };

//> root Settings
//> "a = 1\nb = two words" => Settings([Setting("a", "1"), Setting("b", "two words")])
//> "\n# top\n\na = 1 # why\n\n  # more\nb = 2\n\n" => Settings([Setting("a", "1"), Setting("b", "2")])
//> "\ufeffa = x y\r\nb = 2\r\n" => Settings([Setting("a", "x y"), Setting("b", "2")])
//> "a = 1\r\nb\r\n= 2" => error syntax 2:2

struct Row { [[using modelcc: pattern("[^,\n]*"), separator(","), multiplicity(2)]] std::vector<std::string> cells; };
struct [[using modelcc: root, keep_whitespace]] Table { [[modelcc::separator(line_end)]] std::vector<Row> rows; };

//> root Table
//> "a, b,\n,,c\n" => Table([Row(["a", " b", ""]), Row(["", "", "c"])])

enum class Direction { asc, desc };
struct [[using modelcc: root, ignore_case, excludes_keywords]] Query {
  [[using modelcc: prefix("select"), separator(","), multiplicity(1)]] std::vector<std::string> columns;
  [[modelcc::prefix("from")]] std::string table;
  std::optional<std::string> alias;
  std::optional<Direction> direction;
};

//> root Query
//> "SELECT Name, fromage From Shop s" => Query(["Name", "fromage"], "Shop", "s", null)
//> "select a from t DESC"   => Query(["a"], "t", null, "desc")
//> "select \"from\" from t" => Query(["from"], "t", null, null)
//> "select FROM from t"     => error syntax 1:8

struct [[modelcc::root]] Move {
  [[modelcc::prefix(regex("[Xx]"))]] int x;
  [[modelcc::prefix(regex("[Yy]"))]] int y;
};

//> root Move
//> "X10y-2" => Move(10, -2)

}  // namespace lines_and_case
