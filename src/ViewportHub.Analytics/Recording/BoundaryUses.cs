using System.Runtime.InteropServices;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>What each boundary has done in an open view since its last update.</summary>
internal readonly struct BoundaryUses
{
    /// <summary>Room for a site's and a page's boundaries twice over. A page that registers ever new ones meets it.</summary>
    private const int MaxEntries = 2_000;

    private readonly List<Entry> _entries = [];
    private readonly List<string> _groupsOpened = [];

    public BoundaryUses(Viewport opening)
    {
        foreach (var boundary in opening.Holding)
        {
            _entries.Add(new(Term.Of(boundary)) { Holds = true, Initial = true });
            if (boundary.Definition.Group is { } group)
                _groupsOpened.Add(group);
        }
    }

    private Span<Entry> Entries => CollectionsMarshal.AsSpan(_entries);

    /// <summary>The enters and leaves among these, each as a use of its own.</summary>
    public static (Term Term, BoundaryUse Use)[] Of(Crossing[] crossings, BoundarySet set) =>
        Array.TrueForAll(crossings, crossing => crossing.Initial) ? [] : [..
            from crossing in crossings
            let boundary = set.Find(crossing.Id)
            where !crossing.Initial && boundary is not null
            let entry = new Entry(Term.Of(boundary)) { Enters = crossing.Matches ? 1 : 0, Leaves = crossing.Matches ? 0 : 1 }
            select (entry.Term, entry.Use)];

    /// <inheritdoc cref="OpenView.Advance"/>
    public void Advance(Viewport viewport, Crossing[] crossings, Cause cause)
    {
        foreach (ref var entry in Entries)
            entry.Holds = false;
        foreach (var boundary in viewport.Holding)
        {
            if (IndexOf(boundary) is >= 0 and var index)
                Entries[index].Holds = true;
        }

        foreach (var crossing in crossings)
        {
            if (crossing.Initial || cause == Cause.Report)
                Count(crossing, viewport.Set);
        }
    }

    /// <summary>Adds visible time to those that hold.</summary>
    public void AddTime(long milliseconds)
    {
        foreach (ref var entry in Entries)
            entry.Milliseconds += entry.Holds ? milliseconds : 0;
    }

    public long[] HoldingTerms()
    {
        var terms = new long[_entries.Count(entry => entry.Holds)];
        var count = 0;
        foreach (var entry in _entries)
        {
            if (entry.Holds)
                terms[count++] = entry.Term.Id;
        }

        return terms;
    }

    /// <summary>Gives the uses and their terms, in one order, and starts counting afresh.</summary>
    public (BoundaryUse[] Uses, Term[] Terms) Take()
    {
        var (uses, terms) = (new BoundaryUse[_entries.Count], new Term[_entries.Count]);
        for (var index = 0; index < uses.Length; index++)
            (uses[index], terms[index]) = (_entries[index].Use, _entries[index].Term);

        _entries.RemoveAll(entry => !entry.Holds);
        foreach (ref var entry in Entries)
            entry = new(entry.Term) { Holds = true, Initial = entry.Initial };
        return (uses, terms);
    }

    private void Count(Crossing crossing, BoundarySet set)
    {
        if (set.Find(crossing.Id) is not { } boundary || IndexOf(boundary) is not (>= 0 and var index))
            return;
        ref var entry = ref Entries[index];
        if (crossing.Initial)
            entry.Initial |= TryOpen(crossing.Group);
        else if (crossing.Matches)
            entry.Enters++;
        else
            entry.Leaves++;
    }

    // A view opens in one member of a group, also if the group is given new members while it lasts.
    private bool TryOpen(string? group)
    {
        if (group is null)
            return true;
        if (_groupsOpened.Count >= MaxEntries || _groupsOpened.Contains(group))
            return false;
        _groupsOpened.Add(group);
        return true;
    }

    /// <summary>Adds an entry if need be; -1 if there is no room.</summary>
    private int IndexOf(CompiledBoundary boundary)
    {
        var term = Term.Of(boundary);
        for (var index = 0; index < _entries.Count; index++)
        {
            if (_entries[index].Term.Id == term.Id)
                return index;
        }

        if (_entries.Count >= MaxEntries)
            return -1;
        _entries.Add(new(term));
        return _entries.Count - 1;
    }

    private record struct Entry(Term Term)
    {
        public bool Holds;
        public bool Initial;
        public int Enters;
        public int Leaves;
        public long Milliseconds;

        public readonly BoundaryUse Use => new(Term.Id, Initial, IsMember: Term.Text.Contains(' '), Enters, Leaves, Milliseconds);
    }
}
