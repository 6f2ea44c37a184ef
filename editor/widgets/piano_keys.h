#pragma once

namespace timbrel::editor {

constexpr bool isBlackKey(int key)
{
    constexpr int blackSteps = 0b010101001010;
    return (blackSteps >> key % 12 & 1) != 0;
}

} // namespace timbrel::editor
