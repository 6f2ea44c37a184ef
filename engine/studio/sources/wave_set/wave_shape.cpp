#include "engine/studio/sources/wave_set/wave_shape.h"

#include <complex>
#include <numbers>

namespace timbrel::studio {
namespace {

using Complex = std::complex<double>;

/// The polynomial that meets e^(i angle x) at the Chebyshev nodes of -1..1, from its highest term.
std::vector<Complex> turningPolynomial(double angle, std::size_t terms)
{
    std::vector<double> nodes(terms);
    std::vector<Complex> c(terms);
    for (std::size_t i = 0; i < terms; ++i) {
        nodes[i] = std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(terms));
        c[i] = std::polar(1.0, angle * nodes[i]);
    }
    // Björck and Pereyra: divided differences, then from Newton's form to powers of x.
    for (std::size_t k = 1; k < terms; ++k)
        for (std::size_t i = terms - 1; i >= k; --i)
            c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - k]);
    for (std::size_t k = terms - 1; k-- > 0;)
        for (std::size_t i = k; i + 1 < terms; ++i)
            c[i] -= nodes[k] * c[i + 1];
    return {c.rbegin(), c.rend()};
}

std::array<WaveShape, kHarmonicCount> shapesIn(std::size_t pieces)
{
    std::array<WaveShape, kHarmonicCount> shapes{};
    for (std::size_t h = 0; h < shapes.size(); ++h) {
        const double halfPiece =
            std::numbers::pi * static_cast<double>(h + 1) / static_cast<double>(2 * pieces);
        const std::vector<Complex> turning = turningPolynomial(halfPiece, WaveShape::termsFor(pieces));
        for (std::size_t piece = 0; piece < pieces; ++piece) {
            const Complex middle = std::polar(1.0, halfPiece * static_cast<double>(2 * piece + 1));
            for (std::size_t term = 0; term < turning.size(); ++term)
                shapes[h].coefficients[term * pieces + piece] =
                    static_cast<float>((middle * turning[term]).imag());
        }
    }
    return shapes;
}

} // namespace

const std::array<WaveShape, kHarmonicCount>& harmonicShapes(std::size_t pieces)
{
    static const std::array shapes{shapesIn(8), shapesIn(16)};
    return shapes[pieces == 8 ? 0 : 1];
}

} // namespace timbrel::studio
