// No text of the user's is written as it is: the characters of a language are escaped, and all else is numbers.
#include "modelcc/emit/tables.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "modelcc/emit/format.hpp"

namespace modelcc::emit {
namespace {

constexpr std::size_t numbers_in_line = 24;
constexpr std::size_t characters_in_line = 64;

template <class Number>
std::string numbers_of(const std::vector<Number>& numbers) {
  std::string text;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i % numbers_in_line == 0) text += "\n    ";
    text += std::to_string(numbers[i]);
    text += ',';
  }
  return text;
}

std::string literal_of(const std::vector<char>& characters) {
  std::string text;
  for (std::size_t i = 0; i < characters.size(); ++i) {
    if (i % characters_in_line == 0) text += i == 0 ? "\n    \"" : "\"\n    \"";
    const auto byte = static_cast<unsigned char>(characters[i]);
    if (byte >= ' ' && byte < 0x7F && std::string_view(R"("\?)").find(characters[i]) == std::string_view::npos) {
      text += characters[i];
    } else {
      text += format("\\$0$1$2", byte / 64, byte / 8 % 8, byte % 8);
    }
  }
  return text + '"';
}

// Compilers read a string many times faster than a list of numbers.
std::string literal_of(const std::vector<std::uint32_t>& words) {
  std::string text;
  std::array<char, 2 * sizeof(std::uint32_t)> digits{};
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i % numbers_in_line == 0) text += i == 0 ? "\n    U\"" : "\"\n    U\"";
    text += "\\x";
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), words[i], 16).ptr);
  }
  return text + '"';
}

class TableWriter {
 public:
  TableWriter(const std::string& prefix, std::string& constants) : prefix_(prefix), constants_(constants) {}

  // `path` leads from a Parser to the field.
  template <class Field>
  std::string write(const std::string& path, const Field& field) {
    if constexpr (std::is_integral_v<Field>) {
      return std::to_string(field);
    } else if constexpr (std::is_enum_v<Field>) {
      return format("decltype(Parser{}$0){$1}", path, field);
    } else if constexpr (requires { field.data(); }) {
      return field.empty() ? "{}" : write_array(path, field);
    } else {
      std::string text = "{";
      Field::fields(
          [&](const char* name, const auto& inner) { text += "\n    " + write(path + '.' + name, inner) + ','; },
          field);
      return text + '}';
    }
  }

 private:
  template <class T>
  std::string write_array(const std::string& path, const std::vector<T>& array) {
    std::string name = prefix_ + path;
    std::ranges::replace(name, '.', '_');
    if constexpr (std::is_same_v<T, char>) {
      constants_ += format("constexpr char $0[] =$1;\n", name, literal_of(array));
      return format("{$0, $1}", name, array.size());
    } else if constexpr (std::is_integral_v<T>) {
      constants_ +=
          format("alignas(16) constexpr std::uint$0_t $1[] = {$2};\n", 8 * sizeof(T), name, numbers_of(array));
    } else {
      static_assert(std::has_unique_object_representations_v<T> && alignof(T) == sizeof(std::uint32_t));
      std::vector<std::uint32_t> words(array.size() * (sizeof(T) / sizeof(std::uint32_t)));
      std::memcpy(words.data(), array.data(), words.size() * sizeof(std::uint32_t));
      constants_ += format("constexpr char32_t $0[] =$1;\n", name, literal_of(words));
      return format("records<decltype(Parser{}$0)>($1)", path, name);
    }
    return name;
  }

  const std::string& prefix_;
  std::string& constants_;
};

}  // namespace

std::string write_tables(const detail::ParserTablesOf<detail::Store>& tables, const std::string& prefix,
                         std::string& constants) {
  return TableWriter(prefix, constants).write("", tables);
}

}  // namespace modelcc::emit
