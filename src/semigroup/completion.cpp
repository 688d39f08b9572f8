// Buchberger's completion on lattice vectors, shortest candidate first.
//
// Any lattice vector is a true rule, and the least monomial of each class survives all true rules. So once
// exactly a monomials survive, the rules are a Gröbner basis, however they were found. That count is the only
// way out of the loop, and it leaves the search free to guess and to stop early.
//
// A lattice basis alone may generate too small an ideal. With one positive vector beside it, every variable
// is invertible modulo the ideal, which is then the whole lattice ideal.
#include "semigroup/completion.hpp"

#include "semigroup/cost.hpp"

#include <algorithm>

namespace sylvester {
namespace {

class Completion {
public:
  Completion(const Lattice& lattice, Budget& budget)
      : lattice_(lattice), budget_(budget), system_(lattice.rank()) {}

  GroebnerBasis run() {
    const std::vector<LatticeVector>& basis = lattice_.basis();
    const LatticeVector positive = lattice_.positive_point(0, budget_);
    for (;;) {
      const std::size_t before = additions_;
      for (const LatticeVector& v : basis) offer(v);
      offer(positive);
      for (std::size_t i = 0; i < system_.rules().size(); ++i) offer_pairs(i);
      if (auto survivors = drain()) return {std::move(system_), std::move(*survivors)};
      if (additions_ == before) throw out_of_reach("the search for the staircase stalled");
    }
  }

private:
  struct Candidate {
    Integer priority;
    std::size_t serial; ///< makes the order total, and so the same with every standard library
    LatticeVector vector;
    bool operator<(const Candidate& other) const {
      const auto order = cln::compare(priority, other.priority);
      return order != 0 ? order > 0 : serial > other.serial;
    }
  };

  void offer(LatticeVector v, bool urgent = false) {
    budget_.spend(100 + 2 * step_cost(v));
    Integer priority = urgent ? 0 : lattice_.length(v);
    if (++offers_ % 1024 == 0)
      require_memory(Integer(queue_.size()) *
                         (100 + Integer(v.size()) * integer_bytes(bit_length(lattice_.length(v)))),
                     "the search for the staircase");
    queue_.push_back({std::move(priority), offers_, std::move(v)});
    std::push_heap(queue_.begin(), queue_.end());
  }

  /// The pairs of u with a much shorter v would give u - v, u - 2v, ... one at a time. Go straight to the
  /// places where an entry changes sign.
  void offer_leaps(const LatticeVector& u, const LatticeVector& v) {
    for (std::size_t j = 0; j < u.size(); ++j) {
      if (cln::zerop(v[j])) continue;
      const Integer times = cln::floor1(u[j], v[j]);
      if (times < 2) continue;
      offer(minus_multiple(u, times, v), true);
      offer(minus_multiple(u, times + 1, v), true);
    }
  }

  void offer_pairs(std::size_t i) {
    const LatticeVector& u = system_.rules()[i];
    const Integer u_length = lattice_.length(u);
    for (const std::size_t other : system_.heads().neighbours(i, budget_)) {
      const LatticeVector& v = system_.rules()[other];
      offer(minus_multiple(u, 1, v));
      const Integer v_length = lattice_.length(v);
      if (u_length > 16 * v_length) offer_leaps(u, v);
      if (v_length > 16 * u_length) offer_leaps(v, u);
    }
  }

  std::optional<BoxTree> certify() {
    if (!system_.heads().is_artinian()) return std::nullopt;
    BoxTree survivors = system_.heads().complement(budget_);
    const Integer& a = lattice_.generators()[0];
    charge(budget_, Integer(survivors.side_count()) * product_cost(bit_length(a)));
    return volume(survivors) == a ? std::optional(std::move(survivors)) : std::nullopt;
  }

  std::optional<BoxTree> drain() {
    std::size_t idle = 0;
    std::size_t patience = 0;
    while (!queue_.empty()) {
      std::pop_heap(queue_.begin(), queue_.end());
      LatticeVector v = std::move(queue_.back().vector);
      queue_.pop_back();
      if (system_.reduce(v, budget_)) {
        for (LatticeVector& removed : system_.add(std::move(v), budget_)) offer(std::move(removed));
        offer_pairs(system_.rules().size() - 1);
        ++additions_;
        idle = 0;
      } else if (++idle == patience + 2 * system_.rules().size() && queue_.size() > idle) {
        if (auto survivors = certify()) return survivors;
        patience += idle;
      }
    }
    return certify();
  }

  const Lattice& lattice_;
  Budget& budget_;
  RewritingSystem system_;
  std::vector<Candidate> queue_; ///< a heap
  std::size_t offers_ = 0;
  std::size_t additions_ = 0;
};

} // namespace

GroebnerBasis complete(const Lattice& lattice, Budget& budget) { return Completion(lattice, budget).run(); }

} // namespace sylvester
