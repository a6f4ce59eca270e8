using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Reports;

/// <summary>
/// Holds many queries against many views. Equal openings are counted first, and queries that read the same features are
/// evaluated together, once for each class of states that they can tell apart.
/// </summary>
internal sealed class MatchCounter(IReadOnlyList<MediaQuery> queries, Dictionary<long, string> media, CancellationToken cancellationToken)
{
    /// <summary>Each query of a group has one bit of an answer.</summary>
    private const int GroupSize = 128;

    /// <summary>More than this many entries are evaluated and let go, which bounds the memory.</summary>
    private const int MaxWaiting = 500_000;

    private readonly Dictionary<ViewState, long> _openings = [];
    private readonly List<(ViewState Opening, ViewState[] Later)> _changed = [];
    private readonly long[] _matching = new long[queries.Count];
    private readonly long[] _matchingOnlyLater = new long[queries.Count];

    public ViewFields Fields => new StateClasses(queries.SelectMany(query => query.Reads), []).Fields;

    public void Add(PageView view)
    {
        _openings.At(view.Opening)++;
        if (view.LaterStates.Length > 0)
            _changed.Add((view.Opening, view.LaterStates));
        if (_openings.Count + _changed.Count >= MaxWaiting)
            CountWaiting();
    }

    public (long[] Matching, long[] EverMatching) Finish()
    {
        CountWaiting();
        return (_matching, [.. _matching.Zip(_matchingOnlyLater, (opening, later) => opening + later)]);
    }

    private static long CountWith(int bit, Dictionary<UInt128, long> viewsByAnswer) =>
        viewsByAnswer.Sum(answer => ((answer.Key >> bit) & 1) == 1 ? answer.Value : 0);

    private void CountWaiting()
    {
        var indexes = Enumerable.Range(0, queries.Count);
        foreach (var alike in indexes.GroupBy(index => queries[index].Reads.ToHashSet(), HashSet<string>.CreateSetComparer()))
        {
            var classes = new StateClasses(alike.Key, media);
            foreach (var group in alike.Chunk(GroupSize))
                CountWaiting(group, new(classes, snapshot => Evaluate(group, snapshot)));
        }

        _openings.Clear();
        _changed.Clear();
    }

    private void CountWaiting(int[] group, StateCache<UInt128> answers)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Dictionary<UInt128, long> opened = [], onlyLater = [];
        foreach (var (state, views) in _openings)
            opened.At(answers.Of(state)) += views;
        foreach (var (opening, states) in _changed)
        {
            UInt128 bits = 0;
            foreach (var state in states)
                bits |= answers.Of(state);
            onlyLater.At(bits & ~answers.Of(opening))++;
        }

        foreach (var (bit, index) in group.Index())
        {
            _matching[index] += CountWith(bit, opened);
            _matchingOnlyLater[index] += CountWith(bit, onlyLater);
        }
    }

    private UInt128 Evaluate(int[] group, Snapshot snapshot)
    {
        UInt128 bits = 0;
        for (var bit = 0; bit < group.Length; bit++)
            bits |= queries[group[bit]].Matches(snapshot) ? UInt128.One << bit : 0;
        return bits;
    }
}
