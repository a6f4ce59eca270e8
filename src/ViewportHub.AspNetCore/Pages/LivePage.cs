using System.Runtime.InteropServices;
using System.Text.Json;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>
/// A page and its tracker. The lock puts its snapshots and its site's edits into one order; nothing under it waits.
/// docs/code-map.md gives the order of the locks.
/// A call on behalf of a connection that has since been replaced does nothing.
/// </summary>
internal sealed partial class LivePage : ConnectedPage
{
    private readonly Lock _lock = new();
    private readonly Tracker _tracker = new();
    private readonly NumberedTracker _numbered;
    private readonly PageServices _services;
    private readonly WindowEventSource? _windowEvents;
    private PageConnection? _connection;
    private BoundarySet _siteSet = BoundarySet.Empty;
    private BoundarySet _set = BoundarySet.Empty;
    private int _mostOwnBytes;

    public LivePage(string id, string site, PageServices services) : base(id, site)
    {
        _services = services;
        _numbered = new(_tracker, services.Limits.MaxBoundariesPerPage);
        if (services.Handlers.Registry.WantWindowEvents(site))
            _windowEvents = new(this, services.Handlers, services.Time);
        Observer = services.Observers?.Observe(this, _tracker, _lock);
    }

    public IPageObserver? Observer { get; }

    /// <summary>It is connected and has a snapshot. Only then does anybody learn of it.</summary>
    public bool IsPresent { get; private set; }

    public override Viewport Viewport
    {
        get
        {
            lock (_lock)
                return _tracker.Viewport!;
        }
    }

    /// <summary>Roughly the memory that it holds on to once it has gone. Null if it never had a snapshot.</summary>
    public long? Footprint()
    {
        // Parsed, a dense query or data takes up many times its text. And with boundaries of its own, a page has a set of its own.
        const long PerOwnByte = 32, PerBoundary = 48;
        lock (_lock)
        {
            return _tracker.Snapshot is { } snapshot
                ? (2 * JsonSize.Of(snapshot)) + (_mostOwnBytes > 0 ? (PerOwnByte * _mostOwnBytes) + (PerBoundary * _set.Count) : 0)
                : null;
        }
    }

    public void Attach(PageConnection connection)
    {
        lock (_lock)
        {
            // The page would not have come again if the old connection still worked.
            _connection?.Abort();
            _connection?.Credentials.StopWaiting();
            _connection = connection;
            connection.Page = this;
            // A new page has its request's identity until its token has been checked.
            _identity ??= connection.Credentials.Identity;
        }
    }

    /// <summary>The script then connects again, perhaps to another node.</summary>
    public void Disconnect()
    {
        lock (_lock)
            _connection?.Abort();
    }

    /// <summary>False if the page has moved on to another connection.</summary>
    public bool Detach(PageConnection connection)
    {
        lock (_lock)
        {
            if (connection == _connection)
                Drop(connection);
            return _connection is null;
        }
    }

    /// <summary>Applies the site's current origins, secrets, settings and boundaries.</summary>
    public void Refresh()
    {
        lock (_lock)
        {
            if (_connection is not { } connection)
                return;
            if (_services.Sites.Find(Site) is not { } site || !connection.IsAllowedOn(site))
            {
                connection.Abort();
                return;
            }

            if (!ApplyCredentials(connection, site))
                return;
            if (connection.HasJoined)
                connection.Configure(_services.Configurations.For(site));
            _siteSet = site.Boundaries;
            Observer?.Configured(site, connection);
            RebuildSet(connection);
        }
    }

    public void Edit(PageConnection connection, Action<OwnBoundaries, BoundarySet> edit)
    {
        lock (_lock)
        {
            if (connection != _connection)
                return;
            edit(connection.Own, _siteSet);
            _mostOwnBytes = Math.Max(_mostOwnBytes, connection.Own.Bytes);
            RebuildSet(connection);
        }
    }

    /// <summary>
    /// For the first release's script, which numbers nothing. It counts only before a connection's first snapshot. The last crossings
    /// of a connection often reach the handlers but not the page, so a tracker that knows the page trusts its own memory.
    /// </summary>
    public void Resume(PageConnection connection, IReadOnlySet<string> known, IReadOnlySet<string> told, IReadOnlySet<string> holds)
    {
        lock (_lock)
        {
            if (connection != _connection || connection.HasReported)
                return;
            if (_tracker.Snapshot is null)
                _tracker.Restore(_set, known, told);
            _tracker.Resume(_set, holds);
        }
    }

    /// <summary>Gives the reasons if the snapshot is refused.</summary>
    public Faults? Report(PageConnection connection, SnapshotPatch patch)
    {
        _services.Metrics.Snapshots.Add(1);
        lock (_lock)
        {
            if (connection != _connection || (patch.Step is not null && _numbered.HasTaken(patch.Step)))
                return null;
            if (patch.ApplyTo(connection.HasReported ? _tracker.Snapshot : null) is not { } snapshot)
                return patch.Faults;

            if (patch.Step is { } step)
                TakeStep(connection, snapshot, step);
            else if (connection.SendsSteps)
                Follow(snapshot);
            else
                Advance(connection, snapshot, Cause.Report);
            connection.HasReported = true;
            _windowEvents?.Advance(snapshot);
            return null;
        }
    }

    /// <summary>Tells the dashboard why this page is refused or left out. Call it under the page's lock.</summary>
    public void NoteProblem(ProblemCause cause) => _services.Problems.Add(cause, Site, _connection?.Origin);

    private protected override DataSerializer Serializer => _services.Serializer;

    private protected override ValueTask DeliverAsync(string name, JsonElement data, CancellationToken cancellationToken)
    {
        lock (_lock)
            _connection?.SendQueue.Send("message", [name, data], SendQueue.OverheadBytes + JsonMarshal.GetRawUtf8Value(data).Length);
        return ValueTask.CompletedTask;
    }

    private void Drop(PageConnection connection)
    {
        _connection = null;
        connection.Credentials.StopWaiting();
        _windowEvents?.StopAll();
        Observer?.Disconnected();
        SetPresent(false);
    }

    private void RebuildSet(PageConnection connection)
    {
        _set = connection.Own.After(_siteSet);
        if (connection.HasReported && !connection.SendsSteps)
            Advance(connection, _tracker.Snapshot!, Cause.Edit);
    }

    private void TakeStep(PageConnection connection, Snapshot snapshot, Step step)
    {
        // A page answers each edit with a step. Its snapshot is taken first, so that the step is the edit alone.
        var cause = connection.IsCaughtUp && _set != _tracker.Set ? Cause.Edit : Cause.Report;
        if (cause == Cause.Edit)
            Follow(snapshot);

        var isCurrent = step.Revision is { } revision && revision == connection.Configuration?.Revision;
        var crossings = isCurrent
            ? _numbered.Evaluate(_set, snapshot, step, wasOffline: !connection.IsCaughtUp, cause)
            : _numbered.Adopt(_set, snapshot, step);
        connection.SendsSteps = true;
        connection.IsCaughtUp |= isCurrent;
        Publish(connection, snapshot, crossings, cause);
    }

    private void Follow(Snapshot snapshot)
    {
        _tracker.Follow(snapshot);
        Observer?.Advanced(snapshot, [], Cause.Report);
    }

    private void Advance(PageConnection connection, Snapshot snapshot, Cause cause) =>
        Publish(connection, snapshot, _numbered.Advance(_set, snapshot, connection.HasJoined ? _services.Time : null, cause), cause);

    private void Publish(PageConnection connection, Snapshot snapshot, Crossing[] crossings, Cause cause)
    {
        if (crossings.Length > 0)
        {
            connection.SendCrossings(crossings);
            _services.Metrics.Crossings.Add(crossings.Length);
        }

        SetPresent(true);
        Observer?.Advanced(snapshot, crossings, cause);
        foreach (var crossing in crossings)
            _services.Handlers.Publish(new CrossContext(this, crossing));
        _services.Events.Crossed(this, crossings);
    }

    private void SetPresent(bool isPresent)
    {
        if (IsPresent == isPresent)
            return;
        IsPresent = isPresent;
        TellPresence(isPresent);
    }

    private void TellPresence(bool isPresent)
    {
        _services.Handlers.Publish(new PresenceContext(this, isPresent));
        _services.Events.PresenceChanged(this, isPresent);
    }
}
