using System.Runtime.InteropServices;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>A page view under way. It holds only what has happened since its last update, and is pure: times are given to it.</summary>
internal sealed class OpenView
{
    /// <summary>Room for a site's and a page's boundaries twice over. A page that registers ever new ones meets it.</summary>
    private const int MaxEntries = 2_000;

    private readonly PageView _opening;
    private readonly Term _path;
    private readonly Term _media;
    private readonly long _keyBeforeRule;
    private readonly long _leftOutKey;
    private readonly bool _isDocumentsFirst;
    private readonly List<Entry> _entries;
    private readonly List<string> _groupsOpened;
    private List<ViewState>? _laterStates;
    private List<Term>? _laterMedia;
    private Term _currentMedia;
    private DeepestPoint _deepest;
    private int? _depthTaken;
    private long _settledAt;
    private long _visible;
    private long _engaged;
    private bool _isRunning = true;
    private bool _hasNews = true;

    /// <summary>When the last update gave a running clock; null if it gave none.</summary>
    private long? _clockGivenAt;

    /// <param name="identity">Which view it is.</param>
    /// <param name="viewport">How it opened.</param>
    /// <param name="day">When it opened.</param>
    /// <param name="now">Milliseconds on a clock that never goes back.</param>
    public OpenView(ViewIdentity identity, Viewport viewport, DateOnly day, long now)
    {
        var snapshot = Snapshot = viewport.Snapshot;
        _path = Term.OfPath(identity.StoredPath);
        _media = _currentMedia = MediaTerm.Of(snapshot);
        (_isDocumentsFirst, _settledAt) = (identity.Number == 1, now);
        var key = identity.KeyWith(identity.StoredPath);
        _keyBeforeRule = identity.StoredPath == snapshot.Path ? key : identity.KeyWith(snapshot.Path);
        _leftOutKey = identity.KeyWith("");
        _opening = new(identity.Site, key, day, _path.Id, snapshot.Width, snapshot.Height, snapshot.FontSize, _media.Id);
        _entries = [.. viewport.Holding.Select(boundary => new Entry(Term.Of(boundary)) { Holds = true, Initial = true })];
        _groupsOpened = [.. viewport.Holding.Select(boundary => boundary.Definition.Group).OfType<string>()];
        _deepest.Advance(null, snapshot);
    }

    public Snapshot Snapshot { get; private set; }

    /// <summary>Null for a view that is recorded.</summary>
    public LeftOutReason? LeftOut { get; init; }

    /// <inheritdoc cref="ViewUpdate.SiteDeletions"/>
    public int SiteDeletions { get; init; }

    /// <summary>
    /// Takes a snapshot that crossed nothing, unless it starts or stops a clock. It allocates nothing, and needs no time.
    /// </summary>
    public bool TryAdvanceQuietly(Snapshot snapshot)
    {
        if (!_isRunning || snapshot.Visible != Snapshot.Visible || IsEngaged(snapshot) != IsEngaged(Snapshot))
            return false;
        Follow(snapshot);
        return true;
    }

    /// <param name="viewport">The state from now on.</param>
    /// <param name="crossings">What was crossed to get there.</param>
    /// <param name="cause">The crossings of an edit are not the visitor's, and do not count.</param>
    /// <param name="now">The time.</param>
    public void Advance(Viewport viewport, Crossing[] crossings, Cause cause, long now)
    {
        Settle(now);
        (_isRunning, _hasNews) = (true, true);
        Follow(viewport.Snapshot);

        foreach (ref var entry in CollectionsMarshal.AsSpan(_entries))
            entry.Holds = false;
        foreach (var boundary in viewport.Holding)
        {
            if (IndexOf(boundary) is >= 0 and var index)
                CollectionsMarshal.AsSpan(_entries)[index].Holds = true;
        }

        foreach (var crossing in crossings)
        {
            if (crossing.Initial || cause == Cause.Report)
                Count(crossing, viewport.Set);
        }
    }

    /// <summary>Stops its clocks until the next snapshot.</summary>
    public void Pause(long now)
    {
        Settle(now);
        _hasNews |= _isRunning && Snapshot.Visible;
        _isRunning = false;
    }

    /// <summary>What has happened since the last call; null if nothing has, or if time has merely passed.</summary>
    public ViewUpdate? TakeUpdate(long now)
    {
        var depth = _deepest.Percent;
        var isClockDue = now - _clockGivenAt >= RunningClock.RenewalMilliseconds;
        if (!_hasNews && depth == _depthTaken && !isClockDue)
            return null;

        // The store only counts such a view, so once is enough.
        if (_depthTaken is not null && LeftOut is not (null or LeftOutReason.NeverShown))
            return null;

        Settle(now);
        var isClockRunning = _isRunning && Snapshot.Visible && LeftOut is null;
        var (uses, terms) = (new BoundaryUse[_entries.Count], new Term[_entries.Count]);
        for (var index = 0; index < uses.Length; index++)
            (uses[index], terms[index]) = (_entries[index].Use, _entries[index].Term);

        var view = _opening with
        {
            VisibleMilliseconds = _visible,
            EngagedMilliseconds = _engaged,
            Depth = depth == _depthTaken ? null : depth,
            InteractiveMilliseconds = LoadTime(Snapshot.DomInteractive),
            CompleteMilliseconds = LoadTime(Snapshot.DomComplete),
            Boundaries = uses,
            LaterStates = _laterStates?.ToArray() ?? [],
            Clocks = isClockRunning ? [new(now, IsEngaged(Snapshot), HoldingTerms())] : [],
        };
        var update = new ViewUpdate(view, _path, _media, terms, IsFirst: _depthTaken is null)
        {
            LeftOut = LeftOut,
            LeftOutKey = _leftOutKey,
            KeyBeforeRule = _keyBeforeRule,
            DepthBefore = _depthTaken,
            LaterMedia = _laterMedia?.ToArray() ?? [],
            ReplacesClock = _clockGivenAt is not null,
            SiteDeletions = SiteDeletions,
        };

        _clockGivenAt = isClockRunning ? now : null;
        _visible = 0;
        _engaged = 0;
        _depthTaken = depth;
        _hasNews = false;
        _entries.RemoveAll(entry => !entry.Holds);
        foreach (ref var entry in CollectionsMarshal.AsSpan(_entries))
        {
            entry.Enters = 0;
            entry.Leaves = 0;
            entry.Milliseconds = 0;
        }

        return update;
    }

    private static bool IsEngaged(Snapshot snapshot) => snapshot is { Focused: true, Idle: false };

    private void Follow(Snapshot snapshot)
    {
        _hasNews |= snapshot.DomInteractive != Snapshot.DomInteractive || snapshot.DomComplete != Snapshot.DomComplete;
        _deepest.Advance(Snapshot, snapshot);
        var hasSameMedia = MediaTerm.AreSame(snapshot, Snapshot);
        if (!hasSameMedia)
            _currentMedia = MediaTerm.Of(snapshot);
        if (!hasSameMedia || snapshot.Width != Snapshot.Width || snapshot.Height != Snapshot.Height)
            Remember(new(snapshot.Width, snapshot.Height, _currentMedia.Id));
        Snapshot = snapshot;
    }

    private void Remember(ViewState state)
    {
        if (state == _opening.Opening || !ViewState.Remember(_laterStates ??= [], state))
            return;
        _hasNews = true;
        if (state.Media == _media.Id || (_laterMedia ??= []).Contains(_currentMedia))
            return;
        _laterMedia.RemoveAll(term => !_laterStates.Exists(kept => kept.Media == term.Id));
        _laterMedia.Add(_currentMedia);
    }

    private long[] HoldingTerms()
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

    private void Settle(long now)
    {
        var elapsed = _isRunning && Snapshot.Visible ? now - _settledAt : 0;
        _settledAt = now;
        _visible += elapsed;
        _engaged += IsEngaged(Snapshot) ? elapsed : 0;
        foreach (ref var entry in CollectionsMarshal.AsSpan(_entries))
            entry.Milliseconds += entry.Holds ? elapsed : 0;
    }

    private void Count(Crossing crossing, BoundarySet set)
    {
        if (set.Find(crossing.Id) is not { } boundary || IndexOf(boundary) is not (>= 0 and var index))
            return;
        ref var entry = ref CollectionsMarshal.AsSpan(_entries)[index];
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

    // Later views of a document repeat the first one's times.
    private long? LoadTime(double? milliseconds) => _isDocumentsFirst && milliseconds > 0 ? (long)Math.Round(milliseconds.Value) : null;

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
