using ViewportHub.Analytics.Views;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>A page view under way. It holds only what has happened since its last update, and is pure: times are given to it.</summary>
internal sealed class OpenView
{
    private readonly PageView _opening;
    private readonly Term _path;
    private readonly Term _media;
    private readonly long _keyBeforeRule;
    private readonly long _leftOutKey;
    private readonly bool _isDocumentsFirst;
    private readonly BoundaryUses _boundaries;
    private List<ViewState>? _laterStates;
    private List<Term>? _laterMedia;
    private Term _currentMedia;
    private ReadingProgress _reading;
    private OverflowFindings _overflow;
    private SightFindings _sights = new();
    private int? _depthTaken;
    private int? _foldTaken;
    private bool _scrollTaken;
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
        _boundaries = new(viewport);
        _reading.Advance(null, snapshot);
        _overflow = new(snapshot.Width);
        _overflow.Follow(null, snapshot);
        _sights.Follow(snapshot, viewport.Set);
        _sights.NoteSeen(viewport);
    }

    public Snapshot Snapshot { get; private set; }

    /// <summary>Null for a view that is recorded.</summary>
    public LeftOutReason? LeftOut { get; init; }

    /// <inheritdoc cref="ViewUpdate.Arrival"/>
    public (Term Term, BoundaryUse Use)[] Arrival { get; init; } = [];

    /// <inheritdoc cref="ViewUpdate.SiteDeletions"/>
    public int SiteDeletions { get; init; }

    /// <summary>
    /// Takes a snapshot that crossed nothing, unless it starts or stops a clock. It allocates nothing, and needs no time.
    /// </summary>
    public bool TryAdvanceQuietly(Snapshot snapshot, BoundarySet set)
    {
        if (!_isRunning || snapshot.Visible != Snapshot.Visible || IsEngaged(snapshot) != IsEngaged(Snapshot))
            return false;
        Follow(snapshot, set);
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
        Follow(viewport.Snapshot, viewport.Set);
        _boundaries.Advance(viewport, crossings, cause);
        _sights.NoteSeen(viewport);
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
        _hasNews |= _overflow.Rest(Snapshot);
        var (depth, fold, wasScrolled) = (_reading.Depth, _reading.Fold, _reading.WasScrolled);
        var isClockDue = now - _clockGivenAt >= RunningClock.RenewalMilliseconds;
        if (!_hasNews && (depth, fold, wasScrolled) == (_depthTaken, _foldTaken, _scrollTaken) && !isClockDue)
            return null;

        // The store only counts such a view, so once is enough.
        if (_depthTaken is not null && LeftOut is not (null or LeftOutReason.NeverShown))
            return null;

        Settle(now);
        var isClockRunning = _isRunning && Snapshot.Visible && LeftOut is null;
        var (uses, terms) = _boundaries.Take();
        var view = _opening with
        {
            VisibleMilliseconds = _visible,
            EngagedMilliseconds = _engaged,
            Depth = depth == _depthTaken ? null : depth,
            Fold = fold,
            WasScrolled = wasScrolled,
            InteractiveMilliseconds = LoadTime(Snapshot.DomInteractive),
            CompleteMilliseconds = LoadTime(Snapshot.DomComplete),
            Boundaries = uses,
            LaterStates = _laterStates?.ToArray() ?? [],
            Clocks = isClockRunning ? [new(now, IsEngaged(Snapshot), _boundaries.HoldingTerms())] : [],
            Checks = _overflow.Checks,
            Sights = _sights.Sights,
        };
        var update = new ViewUpdate(view, _path, _media, terms, IsFirst: _depthTaken is null)
        {
            LeftOut = LeftOut,
            LeftOutKey = _leftOutKey,
            KeyBeforeRule = _keyBeforeRule,
            DepthBefore = _depthTaken,
            LaterMedia = _laterMedia?.ToArray() ?? [],
            Causes = _overflow.Causes,
            Targets = _sights.Targets,
            Arrival = Arrival,
            ReplacesClock = _clockGivenAt is not null,
            SiteDeletions = SiteDeletions,
        };

        _clockGivenAt = isClockRunning ? now : null;
        _visible = 0;
        _engaged = 0;
        _depthTaken = depth;
        _foldTaken = fold;
        _scrollTaken = wasScrolled;
        _hasNews = false;
        return update;
    }

    private static bool IsEngaged(Snapshot snapshot) => snapshot is { Focused: true, Idle: false };

    private void Follow(Snapshot snapshot, BoundarySet set)
    {
        _hasNews |= snapshot.DomInteractive != Snapshot.DomInteractive || snapshot.DomComplete != Snapshot.DomComplete;
        _hasNews |= _overflow.Follow(Snapshot, snapshot);
        _hasNews |= _sights.Follow(snapshot, set);
        _reading.Advance(Snapshot, snapshot);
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

    private void Settle(long now)
    {
        var elapsed = _isRunning && Snapshot.Visible ? now - _settledAt : 0;
        _settledAt = now;
        _visible += elapsed;
        _engaged += IsEngaged(Snapshot) ? elapsed : 0;
        _boundaries.AddTime(elapsed);
    }

    // Later views of a document repeat the first one's times.
    private long? LoadTime(double? milliseconds) => _isDocumentsFirst && milliseconds > 0 ? (long)Math.Round(milliseconds.Value) : null;
}
