// What the public templates call. Nothing here depends on the user's types.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "modelcc/detail/held.hpp"
#include "modelcc/error.hpp"
#include "modelcc/options.hpp"

namespace modelcc::detail {

// Changes whenever generated code would no longer fit the runtime.
inline constexpr unsigned generated_code_version = 1;

struct Parser;

// A generated header specialises this for each root, with `static const Parser& parser()`.
template <class T, class Syntax>
struct Root {
  static_assert(sizeof(T*) == 0,
                "no parser for this class and syntax: mark the class [[modelcc::root]] and include the generated "
                ".modelcc.hpp header");
};

// A generated header also declares `Root<T, Syntax> root_of(const T*, In<Syntax>)`, which finds the root for any
// subclass. Overloads that take AnySyntax serve a class that only a mapping has made a root.
struct AnySyntax {};
template <class Syntax>
struct In : AnySyntax {};

// A reading, or the errors.
struct Parsed {
  void* object = nullptr;  // owned; points to the root class
  bool is_deep = false;    // too deep for its destructor to recurse
  double probability = 0;
  std::vector<Error> errors;
};

enum class Pick { only, best };

Parsed parse_text(const Parser& parser, std::string_view text, const Options& options, Pick pick);
Parsed parse_path(const Parser& parser, const std::filesystem::path& path, const Options& options);

class Listing {
 public:
  virtual ~Listing() = default;
  virtual std::uint64_t count() = 0;
  // False after the last.
  virtual bool next(Parsed& parsed) = 0;
  virtual const std::vector<Error>& errors() = 0;
};

std::unique_ptr<Listing> list_readings(const Parser& parser, std::string_view text, const Options& options);

// Destroys all that the object holds, without recursion.
void dismantle(const Parser& parser, Held object) noexcept;

std::string json_of(const Parser& parser, Held object);
std::string text_of(const Parser& parser, Held object);

}  // namespace modelcc::detail
