// Counts the words of a file, and then tries each part of the language's library.
var counts = new Map();
readFile(arguments[0]).toLowerCase().split(/[^a-z]+/).filter(Boolean).forEach(w => counts.set(w, (counts.get(w) || 0) + 1));
print(JSON.stringify(Array.from(counts).sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0])).slice(0, 8), null, 1));

function* primes() {
    var found = [];
    for (var n = 2; ; n++) {
        var i = 0;
        while (i < found.length && found[i] * found[i] <= n && n % found[i]) i++;
        if (i == found.length || found[i] * found[i] > n) { found.push(n); yield n; }
    }
}
var last, source = primes();
for (var i = 0; i < 3000; i++) last = source.next().value;
print(last, Math.sqrt(last).toFixed(5), (0.1 + 0.2).toString(2), 2n ** 100n, `${last % 7}`.padStart(4, "."));

function Tree(depth) { this.children = depth ? [new Tree(depth - 1), new Tree(depth - 1)] : []; }
Tree.prototype.size = function () { return this.children.reduce((sum, child) => sum + child.size(), 1); };
print(new Tree(12).size(), new Float64Array([1.5, 2]).length, Symbol("s").toString(), encodeURIComponent("é ü"), "e\u0301".normalize().length);
print(new Date(Date.UTC(2020, 1, 29, 12)).toISOString(), new Date(0).toString(), JSON.parse('{"a":[1,{"b":null}]}').a[1].b);
try { undefinedName(); } catch (e) { print(e.name, e.message, e.lineNumber); }
Promise.resolve(3).then(v => print("resolved", v));
print(<list><item n="1">one</item><item n="2">two</item></list>.item.(@n == 2).toXMLString());
