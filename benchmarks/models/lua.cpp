// The Lua sample beside Lua's own compiler. The text names the files, one a line, and each contender reads them itself.
#include <lua5.4/lua.hpp>
#include <memory>
#include <sstream>
#include <stdexcept>

#include "benchmarks/harness/contender.hpp"
#include "lua.modelcc.hpp"

namespace benchmarks {
namespace {

// The number of files. `load` throws if it rejects one.
template <class Load>
std::uint64_t load_each(std::string_view paths, Load load) {
  std::istringstream lines{std::string(paths)};
  std::uint64_t count = 0;
  for (std::string path; std::getline(lines, path); ++count) load(path);
  return count;
}

std::uint64_t with_modelcc(std::string_view paths) {
  return load_each(paths, [](const std::string& path) { modelcc::parse_file<lua::Chunk>(path).value(); });
}

std::uint64_t with_loadfile(std::string_view paths) {
  const std::unique_ptr<lua_State, decltype(&lua_close)> state(luaL_newstate(), lua_close);
  return load_each(paths, [&](const std::string& path) {
    if (luaL_loadfile(state.get(), path.c_str()) != LUA_OK) throw std::runtime_error(lua_tostring(state.get(), -1));
    lua_pop(state.get(), 1);
  });
}

const Entry ours("lua/modelcc", &with_modelcc, std::identity());
const Entry theirs("lua/loadfile", &with_loadfile, std::identity());

}  // namespace
}  // namespace benchmarks
