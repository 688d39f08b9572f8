// Apéry sets held as one cell for each residue. The generators are (a, b_1, ..., b_k), with no common factor.
#pragma once

#include "semigroup/apery_set.hpp"
#include "semigroup/rows.hpp"

namespace sylvester {

/// What a table answers by looking at its cells one at a time.
class Table : public AperySet {
public:
  explicit Table(std::vector<Integer> generators);
  std::string_view method() const final { return "table"; }
  Integer least(const Integer& r, Budget& budget) final;
  std::vector<Integer> elements(Budget& budget) final;
  Moments moments(const Number& lambda, std::size_t count, Budget& budget) override;
  std::vector<Integer> maximal(Budget& budget) override;
  std::vector<Integer> coordinates(const Integer& r, Budget& budget) final;

protected:
  /// N_r.
  virtual Integer at(std::size_t r) const = 0;
  const std::vector<Integer>& generators() const { return generators_; }
  std::size_t modulus() const;
  /// Appends, within the limit on lists.
  static void add_maximal(std::vector<Integer>& found, const Integer& element);

private:
  std::vector<Integer> generators_;
};

/// The table with cells of any size, by round robin.
std::unique_ptr<AperySet> wide_table(const std::vector<Integer>& generators, Budget& budget);

/// The vectorised table, with the narrowest cells that hold it; the wide table if 64 bits do not.
std::unique_ptr<AperySet> narrow_table(const std::vector<Integer>& generators, Budget& budget,
                                       unsigned threads,
                                       InstructionSet instructions = instruction_sets().back());

/// What narrow_table needs at least, and the work that it is likely to take.
struct TableEstimate {
  Integer bytes, work;
  std::size_t cell; ///< in bytes; 16 stands for big integers
};
TableEstimate estimate_table(const std::vector<Integer>& generators);

} // namespace sylvester
