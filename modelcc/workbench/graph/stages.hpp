// What the drawings of the stages share. Each may throw LimitReached.
#pragma once

#include <string>
#include <string_view>

#include "modelcc/fence/detail/chart.hpp"
#include "modelcc/fence/detail/explicit_graph.hpp"
#include "modelcc/runtime/tree/tree.hpp"
#include "modelcc/workbench/drawing.hpp"
#include "modelcc/workbench/names.hpp"

namespace modelcc::workbench {

inline constexpr std::string_view token_style = R"(shape=box, style="rounded,filled", fillcolor="#fff3c4")";
inline constexpr std::string_view symbol_style = R"(shape=box, fillcolor="#d9ecff")";
inline constexpr std::string_view core_style = R"(shape=circle, fillcolor="#c5c9cc", margin=0.02)";
// For what no way through the whole text passes.
inline constexpr std::string_view idle_token_style =
    R"(shape=box, style="rounded,dashed", color="#78909c", fontcolor="#546e7a")";
inline constexpr std::string_view idle_symbol_style =
    R"(shape=box, style=dashed, color="#78909c", fontcolor="#546e7a")";
inline constexpr std::string_view idle_edge_style = R"(style=dashed, color="#90a4ae")";

// What a node or an edge of a drawing takes from the budget's memory, about.
inline constexpr std::uint64_t drawn_size = 160;

std::vector<std::string> token_lines(const Language& language, TokenType type, std::string_view text);

// `is_whole` is set if the text has a tokenisation.
Drawing draw_tokens(const detail::Parser& parser, fence::detail::Job& job, bool with_cores, bool& is_whole);
Drawing draw_implicit(const detail::Parser& parser, fence::detail::Job& job, const fence::detail::Chart& chart);
Drawing draw_forest(const detail::Parser& parser, fence::detail::Job& job, fence::detail::ExplicitGraph& graph,
                    fence::detail::NodeId root);
Drawing draw_objects(const Language& language, const detail::Tree& tree);

}  // namespace modelcc::workbench
