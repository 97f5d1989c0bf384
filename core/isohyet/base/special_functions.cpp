#include "isohyet/base/special_functions.h"

#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/trigamma.hpp>
#include <cmath>
#include <numbers>

namespace isohyet {
namespace {

namespace policies = boost::math::policies;

// Makes Boost.Math compute in double, and return NaN or infinity instead of throwing. By default it works in long
// double, which is slow and differs between platforms.
using DoublePolicy = policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                                      policies::overflow_error<policies::ignore_error>,
                                      policies::evaluation_error<policies::ignore_error>>;

}  // namespace

double normal_probability(double score) { return std::erfc(-score / std::numbers::sqrt2) / 2; }

double normal_quantile(double probability) {
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, DoublePolicy());
}

double gamma_probability(double shape, double x) { return boost::math::gamma_p(shape, x, DoublePolicy()); }

double digamma(double x) { return boost::math::digamma(x, DoublePolicy()); }

double trigamma(double x) { return boost::math::trigamma(x, DoublePolicy()); }

double bessel_k(double order, double x) { return boost::math::cyl_bessel_k(order, x, DoublePolicy()); }

}  // namespace isohyet
