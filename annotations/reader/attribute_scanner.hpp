// Finds the modelcc attributes in a stream of preprocessed tokens. Clang keeps neither their arguments, nor those that
// are misspelt or stand on no declaration, so this is the one complete record of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace modelcc::annotations {

struct ScannedToken {
  std::string text;
  std::uint32_t place = 0;  // differs for each token, even of one macro expanded twice
  bool follows_space = false;
};

struct ScannedAttribute {
  std::string scope;  // `modelcc`, unless that is misspelt or missing
  std::string name;
  std::optional<std::string> arguments;
  std::uint32_t name_place = 0;
  std::vector<std::uint32_t> places;  // of the opening bracket, the namespace and the name
};

class AttributeScanner {
 public:
  // While this is false, only `[` needs to be added.
  bool is_inside() const { return !tokens_.empty(); }
  void add(ScannedToken token);
  const std::vector<ScannedAttribute>& attributes() const { return attributes_; }

 private:
  void read_specifier();
  std::size_t read_attribute(std::size_t at, const ScannedToken* common_namespace);

  std::vector<ScannedToken> tokens_;  // from the first `[` on
  int depth_ = 0;
  std::vector<ScannedAttribute> attributes_;
};

}  // namespace modelcc::annotations
