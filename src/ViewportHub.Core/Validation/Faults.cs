using System.Collections;
using System.Text;

namespace ViewportHub.Core.Validation;

/// <summary>Collects everything that is wrong with an input, so that it can be mended in one go.</summary>
internal sealed class Faults : IReadOnlyCollection<Fault>
{
    private const int MaxFaults = 100;
    private const int MaxEchoLength = 80;

    private readonly List<Fault> _all;
    private readonly string _prefix;

    public Faults() : this([], "")
    {
    }

    private Faults(List<Fault> all, string prefix) => (_all, _prefix) = (all, prefix);

    public int Count => _all.Count;

    /// <summary>A view that adds to the same collection, under a field or an index such as <c>[2]</c>.</summary>
    public Faults At(string field) => new(_all, Join(field));

    public void Add(string field, string message, bool isAbsence = false)
    {
        if (_all.Count < MaxFaults)
            _all.Add(new(Join(Echo(field)), message, isAbsence));
    }

    public void AddRange(IEnumerable<Fault> faults)
    {
        foreach (var fault in faults)
            Add(fault.Field, fault.Message);
    }

    /// <summary>
    /// Makes untrusted text safe to quote in a message or a log line: it is cut short, and control characters are replaced.
    /// </summary>
    public static string Echo(string text)
    {
        var characters = text.EnumerateRunes()
            .Select(rune => Rune.IsControl(rune) ? "\uFFFD" : rune.ToString())
            .Take(MaxEchoLength + 1)
            .ToList();
        return string.Concat(characters.Take(MaxEchoLength)) + (characters.Count > MaxEchoLength ? "…" : "");
    }

    public override string ToString() => string.Join(" ", _all);

    public IEnumerator<Fault> GetEnumerator() => _all.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string Join(string field) => _prefix == "" || field == "" || field[0] == '[' ? _prefix + field : $"{_prefix}.{field}";
}
