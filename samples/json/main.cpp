// json FILE [KEY]... checks a JSON file, and describes the value that the keys and indices lead to.
#include <charconv>
#include <iostream>
#include <string_view>

#include "json.modelcc.hpp"

namespace {

const json::Value* find(const json::Value& value, std::string_view key) {
  if (const auto* object = dynamic_cast<const json::Object*>(&value)) {
    for (const json::Member& member : object->members) {
      if (member.key == key) return member.value.get();
    }
  } else if (const auto* array = dynamic_cast<const json::Array*>(&value)) {
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(key.data(), key.data() + key.size(), index);
    const bool is_index = error == std::errc() && end == key.data() + key.size();
    if (is_index && index < array->items.size()) return array->items[index].get();
  }
  return nullptr;
}

void describe(const json::Value& value) {
  if (const auto* object = dynamic_cast<const json::Object*>(&value)) {
    std::cout << "an object of size " << object->members.size();
  } else if (const auto* array = dynamic_cast<const json::Array*>(&value)) {
    std::cout << "an array of size " << array->items.size();
  } else if (const auto* string = dynamic_cast<const json::String*>(&value)) {
    std::cout << string->text;
  } else if (const auto* number = dynamic_cast<const json::Number*>(&value)) {
    std::cout.precision(15);
    std::cout << number->value;
  } else if (const auto* boolean = dynamic_cast<const json::Boolean*>(&value)) {
    std::cout << std::boolalpha << boolean->value;
  } else {
    std::cout << "null";
  }
  std::cout << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::cerr << "usage: json FILE [KEY]...\n";
    return 2;
  }
  const auto document = modelcc::parse_file<json::Value>(argv[1]);
  if (!document) {
    std::cerr << document.error() << '\n';
    return 1;
  }
  const json::Value* value = &*document;
  for (int index = 2; index < argc; ++index) {
    value = find(*value, argv[index]);
    if (value == nullptr) {
      std::cerr << "there is nothing at " << argv[index] << '\n';
      return 2;
    }
  }
  describe(*value);
}
