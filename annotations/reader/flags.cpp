#include "annotations/reader/flags.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <string_view>

namespace modelcc::annotations {
namespace {

enum class Value : unsigned char { text, path, forced_include, dropped };

// A flag with a value, joined to it or in the next word.
struct ValueFlag {
  std::string_view name;
  Value value;
};

// A name stands before those that are a prefix of it. The dropped ones are here so that their values are not misread.
constexpr std::array<ValueFlag, 16> value_flags = {{
    {"-D", Value::text},
    {"-U", Value::text},
    {"--target=", Value::text},
    {"-target", Value::text},
    {"-I", Value::path},
    {"-isystem", Value::path},
    {"-iquote", Value::path},
    {"-idirafter", Value::path},
    {"-isysroot", Value::path},
    {"--sysroot=", Value::path},
    {"--sysroot", Value::path},
    {"-include-pch", Value::dropped},
    {"-include", Value::forced_include},
    {"-Xclang", Value::dropped},
    {"-Xlinker", Value::dropped},
    {"-Xassembler", Value::dropped},
}};

bool is_recent_standard(std::string_view flag) {
  return flag.starts_with("-std=c++2") || flag.starts_with("-std=gnu++2");
}

bool is_target_flag(std::string_view flag) { return flag == "-m32" || flag == "-m64" || flag.starts_with("-stdlib="); }

void add_flag(const ValueFlag& flag, const std::string& value, const std::string& directory,
              std::vector<std::string>& kept) {
  if (value.empty() || flag.value == Value::dropped) return;
  const std::string name(flag.name);
  const std::string path = (std::filesystem::path(directory) / value).string();
  if (flag.value == Value::forced_include) {
    // The driver would swap the file for a precompiled one that lies beside it, so it goes past the driver.
    std::error_code ignored;
    if (value.find("cmake_pch") != std::string::npos) return;
    kept.insert(kept.end(), {"-Xclang", name, "-Xclang", std::filesystem::exists(path, ignored) ? path : value});
    return;
  }
  const std::string& resolved = flag.value == Value::path ? path : value;
  if (name.ends_with('=')) {
    kept.push_back(name + resolved);
  } else {
    kept.insert(kept.end(), {name, resolved});
  }
}

}  // namespace

std::vector<std::string> filter_flags(const std::vector<std::string>& flags, const std::string& directory) {
  std::vector<std::string> kept;
  for (std::size_t index = 0; index < flags.size(); ++index) {
    const std::string& word = flags[index];
    if (is_recent_standard(word) || is_target_flag(word)) kept.push_back(word);
    const auto* flag = std::find_if(value_flags.begin(), value_flags.end(),
                                    [&](const ValueFlag& each) { return word.starts_with(each.name); });
    if (flag == value_flags.end()) continue;
    std::string value = word.substr(flag->name.size());
    if (value.empty() && !word.ends_with('=') && index + 1 < flags.size()) value = flags[++index];
    add_flag(*flag, value, directory, kept);
  }
  return kept;
}

}  // namespace modelcc::annotations
