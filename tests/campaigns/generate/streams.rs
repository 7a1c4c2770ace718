//! Random Java streams, whose lambdas box, throw, change what they have captured and change the source.

use fastrand::Rng;

use super::fill;

const SUPPORT: &str = r#"
import java.util.*;
import java.util.stream.*;
class Main {
  interface Query { Object run(int k, int[] array, List<Integer> list, Set<Integer> set, Map<Integer, Integer> map); }
  record Pair(int a, int b) { int sum() { return a + b; } }
  static class Box { int value; boolean flip() { return (value ^= 1) == 0; } }
  static StringBuilder log = new StringBuilder();
  static int most(int... numbers) { int most = 0; for (int x : numbers) most = Math.max(most, x); return most; }
  static void run(long seed, Query query) {
    for (int k = 0; k < 7; k++) {
      try {
        log.append(query.run(k, new int[] {3, k, 9, 4}, new ArrayList<>(List.of(1, k, 5, 300, 8)),
            new TreeSet<>(List.of(k, 2, 11)), new HashMap<>(Map.of(1, k, 2, 6))));
      } catch (ArithmeticException | ConcurrentModificationException fault) {
        log.append(fault.getClass()).append(Arrays.asList(fault.getStackTrace()).subList(0, 3));
      }
    }
    System.out.println(seed + " " + log.toString().hashCode());
    log.setLength(0);
  }
"#;

fn forms(hole: &str, depth: u32) -> &'static str {
    match (hole, depth) {
        ("query", _) => {
            "`ints`.sum();;`ints`.count();;`ints`.max();;`ints`.average();;`ints`.anyMatch(x -> `test`);;`ints`.findFirst();;
             `ints`.reduce(1, (y, x) -> y * `int`);;`ints`.summaryStatistics();;`ints`.iterator().hasNext();;
             `boxes`.toList();;`boxes`.reduce(0, Integer::sum);;`boxes`.reduce(Integer::max);;`boxes`.allMatch(x -> `test`);;
             `boxes`.collect(Collectors.groupingBy(x -> `test`, Collectors.summingInt(x -> `int`)));;
             `boxes`.map(String::valueOf).collect(Collectors.joining());;`boxes`.min(Comparator.naturalOrder())"
        }
        ("ints", ..4) => {
            "`ints`.`stage`;;`ints`.`stage`;;`ints`.`stage`;;`boxes`.mapToInt(x -> `int`);;`range`;;
             `ints`.flatMap(x -> IntStream.range(0, x % 3))"
        }
        ("boxes", ..4) => {
            "`boxes`.`stage`;;`boxes`.`stage`;;`boxes`.`stage`;;`ints`.boxed();;`source`;;`boxes`.flatMap(x -> Stream.of(x, k));;
             `boxes`.peek(x -> { if (x == k + 4 && list.size() < 9) list.add(1); })"
        }
        ("ints" | "range", _) => {
            "IntStream.range(0, k);;IntStream.rangeClosed(-2, k);;Arrays.stream(array);;IntStream.of(k, 2, 3);;
             IntStream.iterate(k, x -> x + 1).limit(9);;\"abc\".chars()"
        }
        ("boxes" | "source", _) => {
            "list.stream();;List.of(k, 1, 200).stream();;set.stream();;map.values().stream();;map.keySet().stream();;Stream.of(k);;
             (k % 2 == 0 ? list : set).stream();;(k % 3 == 0 ? Stream.<Integer>empty() : list.stream());;
             Stream.concat(list.stream(), Optional.of(k).stream());;Arrays.asList(k, 2, k).stream()"
        }
        ("stage", _) => {
            "map(x -> `int`);;map(x -> `int`);;filter(x -> `test`);;filter(x -> `test`);;skip(1);;limit(3);;distinct();;sorted();;
             peek(x -> log.append(x));;takeWhile(x -> `test`);;dropWhile(x -> `test`)"
        }
        ("test", _) => "x % 2 == 0;;x > k;;x != 3;;cell[0]++ < 9;;box.flip();;Integer.valueOf(x * 40) == Integer.valueOf(x * 40)",
        _ => "(x + k);;(x * 3);;(x % 7);;(100 / (x - k));;(x + cell[0]++);;(box.value += x);;new Pair(x, k).sum();;most(x, k, 3)",
    }
}

pub fn batch(seeds: &[u64]) -> String {
    let (mut text, mut runs) = (SUPPORT.to_owned(), String::new());
    for &seed in seeds {
        let query = fill(&mut Rng::with_seed(seed), forms, "query", 0);
        let handler =
            if seed % 2 == 0 { "catch (ArithmeticException fault) {}" } else { "finally {}" };
        text += &format!(
            "  static Object q{seed}(int k, int[] array, List<Integer> list, Set<Integer> set, Map<Integer, Integer> map) {{
    int[] cell = {{0}}; Box box = new Box(); Object result = null;
    for (int round = 0; round < 2; round++) try {{ result = {query}; }} {handler}
    return result + \" \" + cell[0] + \" \" + box.value;
  }}\n"
        );
        runs += &format!("    run({seed}L, Main::q{seed});\n");
    }
    format!("{text}  public static void main(String[] args) {{\n{runs}  }}\n}}\n")
}
