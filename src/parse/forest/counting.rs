//! The exact number of trees.
//!
//! The numbers of all nodes share one vector of 64-bit limbs, lowest first. A `BigUint` would allocate for each
//! product, which takes ten times as long as the product itself at the sizes that are typed by hand.

use std::ops::Range;

use num_bigint::BigUint;

use super::TreeCount;
use super::graph::{Edge, Node};
use super::packed::Packed;
use crate::grammar::{Budget, Limit, Refusal};

const COUNT_BITS: Limit = Limit::new("bits in a number of trees", 1_000_000);
const COUNTING_BYTES: Limit = Limit::new("bytes for counting trees", 256_000_000);

pub(super) fn count(packed: &Packed, budget: &Budget) -> Result<TreeCount, Refusal> {
    if packed.is_cyclic {
        return Ok(TreeCount::Infinite);
    }
    // Every node starts out with the number 1, which is right for the one that stands for nothing.
    let (mut limbs, mut numbers) = (vec![1_u64], vec![0..1_u32; packed.nodes()]);
    let (mut sum, mut last) = (Vec::new(), Node::NOTHING);
    let wide = |range: &Range<u32>| range.start as usize..range.end as usize;
    for &node in &packed.bottom_up {
        last = node;
        let edges = packed.edges(node);
        if let [Edge { left: Node::NOTHING, right: only } | Edge { left: only, right: Node::NOTHING }] = *edges {
            numbers[node.index()] = numbers[only.index()].clone();
            continue;
        }
        let number = |part: Node| &limbs[wide(&numbers[part.index()])];
        let mut work = 0;
        for &Edge { left, right } in edges {
            let (left, right) = (number(left), number(right));
            work += 1 + left.len() * right.len();
            if work > 1 << 16 {
                budget.spend(std::mem::take(&mut work) / 12)?;
            }
            add_product(&mut sum, left, right);
        }
        budget.spend(1 + work / 12)?;
        while sum.last() == Some(&0) {
            sum.pop();
        }
        COUNT_BITS.check(64 * sum.len())?;
        COUNTING_BYTES.check(8 * limbs.len())?;
        numbers[node.index()] = limbs.len() as u32..(limbs.len() + sum.len()) as u32;
        limbs.append(&mut sum);
    }
    let halves = limbs[wide(&numbers[last.index()])].iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
    Ok(TreeCount::Finite(BigUint::new(halves.collect())))
}

#[inline]
fn add_product(sum: &mut Vec<u64>, left: &[u64], right: &[u64]) {
    // One limb more than the widest product holds the carries of any number of edges.
    if sum.len() <= left.len() + right.len() {
        sum.resize(left.len() + right.len() + 1, 0);
    }
    for (shift, &factor) in left.iter().enumerate() {
        let (low, high) = sum[shift..].split_at_mut(right.len());
        let mut carry = 0;
        for (limb, &other) in low.iter_mut().zip(right) {
            (*limb, carry) = factor.carrying_mul_add(other, *limb, carry);
        }
        for limb in high {
            let overflowed;
            (*limb, overflowed) = limb.overflowing_add(carry);
            if !overflowed {
                break;
            }
            carry = 1;
        }
    }
}
