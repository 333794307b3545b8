// lua-check [--print] FILE... checks the syntax of Lua files, and with --print writes each back as text.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "lua.modelcc.hpp"

namespace {

// A Lua string may hold any bytes. Read as Latin-1, each byte is one character, which `to_latin1` turns back.
modelcc::Result<lua::Chunk> parse_as_latin1(const std::string& path) {
  std::ostringstream stream;
  stream << std::ifstream(path, std::ios::binary).rdbuf();
  std::string_view bytes = stream.view();
  // A byte-order mark would select UTF-8 again.
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return modelcc::parse<lua::Chunk>(bytes, {.source_name = path, .encoding = modelcc::Encoding::latin1});
}

std::string to_latin1(std::string_view utf8) {
  std::string bytes;
  for (std::size_t index = 0; index < utf8.size(); ++index) {
    unsigned code = static_cast<unsigned char>(utf8[index]);
    if (code >= 0x80) code = (code << 6U) | (static_cast<unsigned char>(utf8[++index]) & 0x3FU);
    bytes += static_cast<char>(code);
  }
  return bytes;
}

bool check(const std::string& path, bool prints) {
  auto chunk = modelcc::parse_file<lua::Chunk>(path);
  const bool is_latin1 = !chunk && chunk.error().kind == modelcc::ErrorKind::encoding;
  if (is_latin1) chunk = parse_as_latin1(path);
  if (!chunk) {
    std::cerr << chunk.error() << '\n';
    return false;
  }
  if (prints) {
    const std::string text = modelcc::print(*chunk);
    std::cout << (is_latin1 ? to_latin1(text) : text) << (text.ends_with('\n') ? "" : "\n");
  }
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<std::string> paths(argv + 1, argv + argc);
  const bool prints = std::erase(paths, "--print") != 0;
  if (paths.empty()) {
    std::cerr << "usage: lua-check [--print] FILE...\n";
    return 2;
  }
  const auto rejected = std::ranges::count_if(paths, [&](const std::string& path) { return !check(path, prints); });
  return rejected == 0 ? 0 : 1;
}
