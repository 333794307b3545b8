// From text to the user's objects, and back. A generated header includes this.
//
// `T` is a root class. `Syntax` is the tag of a mapping; without it the header's own attributes apply. Every function
// may be called from several threads at once, and lets exceptions from user code pass.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "modelcc/annotations.hpp"
#include "modelcc/detail/entry_points.hpp"
#include "modelcc/error.hpp"
#include "modelcc/options.hpp"
#include "modelcc/readings.hpp"
#include "modelcc/result.hpp"

namespace modelcc {

/// The one reading of the text. None, or several, is an error.
template <class T, class Syntax = void>
Result<T> parse(std::string_view text, const Options& options = {}) {
  const detail::Parser& parser = detail::Root<T, Syntax>::parser();
  return {detail::parse_text(parser, text, options, detail::Pick::only), parser};
}

template <class T, class Syntax = void>
Result<T> parse_file(const std::filesystem::path& path, const Options& options = {}) {
  const detail::Parser& parser = detail::Root<T, Syntax>::parser();
  return {detail::parse_path(parser, path, options), parser};
}

/// The most probable reading: the first that `parse_all` gives.
template <class T, class Syntax = void>
Result<T> parse_best(std::string_view text, const Options& options = {}) {
  const detail::Parser& parser = detail::Root<T, Syntax>::parser();
  return {detail::parse_text(parser, text, options, detail::Pick::best), parser};
}

template <class T, class Syntax = void>
Readings<T> parse_all(std::string_view text, const Options& options = {}) {
  const detail::Parser& parser = detail::Root<T, Syntax>::parser();
  return {detail::list_readings(parser, text, options), parser};
}

/// `T` may also be a subclass of a root. Throws std::invalid_argument for what JSON cannot show: an object of a class
/// that is no part of the model, a reference to an object outside the tree, or pointers that go round in a circle.
template <class T, class Syntax = void>
std::string to_json(const T& root) {
  using Root = decltype(root_of(static_cast<const T*>(nullptr), detail::In<Syntax>{}));
  return detail::json_of(Root::parser(), detail::held_object(root));
}

/// Text that parses back to an equal object. `T` may also be a subclass of a root. Throws PrintError if there is none.
template <class T, class Syntax = void>
std::string print(const T& root) {
  using Root = decltype(root_of(static_cast<const T*>(nullptr), detail::In<Syntax>{}));
  return detail::text_of(Root::parser(), detail::held_object(root));
}

}  // namespace modelcc
