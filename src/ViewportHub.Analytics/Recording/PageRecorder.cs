using System.Net;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>
/// Cuts one page's snapshots into page views. It runs for every snapshot, so most must cost it a few comparisons and no more.
/// </summary>
internal sealed class PageRecorder(LivePage page, Tracker tracker, Lock pageLock, Recorders shared) : IPageObserver
{
    private OpenView? _view;
    private Site _site = null!;
    private bool _isRecording;
    private bool _isBrowser;
    private bool _isUnwantedBot;
    private bool _sendsGpc;
    private long _number;
    private string? _path;

    /// <summary>What the site's rules make of <see cref="_path"/>; null if they keep it from being stored.</summary>
    private string? _storedPath;

    private bool _wasShown;
    private IPAddress? _address;
    private PageBudget _budget;

    /// <summary>The current view is over a budget, and has been counted as dropped.</summary>
    private bool _isDropped;

    public void Configured(Site site, PageConnection connection)
    {
        _site = site;
        _sendsGpc = connection.SendsGpc;
        _isBrowser = connection.BrowserAgent is not null;
        _isRecording = site.Settings.Recording != false && !connection.IsUnrecorded;
        _isUnwantedBot = _isRecording && site.Settings.RecordBots != true && connection.BrowserAgent is { } agent && shared.Bots.Has(agent);
        _storedPath = _path is null ? null : site.PathRules.Apply(_path);
        _address = connection.Address;
        if (!_isRecording && !connection.IsUnrecorded)
            page.NoteProblem(ProblemCause.RecordingOff);
        if (!_isRecording || (_view is not null && _view.SiteDeletions != shared.Deletions.CountOf(site.Id)))
            EndView();
    }

    public void Advanced(Snapshot snapshot, Crossing[] crossings, Cause cause)
    {
        // A client that does not number its views gets a new one with each change of path.
        var number = (long?)snapshot.View ?? (snapshot.Path == _path ? _number : _number + 1);
        if (number != _number || snapshot.Path != _path)
        {
            EndView();
            _number = number;
            _path = snapshot.Path;
            _storedPath = _site.PathRules.Apply(snapshot.Path);
            _wasShown = false;
            _isDropped = false;
        }

        _wasShown |= snapshot.Visible;
        if (!_isRecording || _isDropped)
            return;

        var leftOut = WhyLeftOut(snapshot);
        if (_view is null || _view.LeftOut != leftOut)
            BeginView(leftOut, cause == Cause.Report ? crossings : []);
        else if (crossings.Length > 0 || !_view.TryAdvanceQuietly(snapshot, tracker.Set))
            _view.Advance(tracker.Viewport!, crossings, cause, shared.Time.Milliseconds());
    }

    /// <summary>The view stays, as the page may come back.</summary>
    public void Disconnected()
    {
        var now = shared.Time.Milliseconds();
        _view?.Pause(now);
        if (_view?.TakeUpdate(now) is { } update)
            shared.Queue.TryAdd(update);
    }

    /// <summary>
    /// Queues what has happened in the open view, and gives whether anything has. It is for the writer, and the only method that
    /// takes the lock itself.
    /// </summary>
    public bool Collect()
    {
        lock (pageLock)
        {
            if (_view?.TakeUpdate(shared.Time.Milliseconds()) is not { } update)
                return false;
            shared.Queue.Add(update);
            return true;
        }
    }

    private LeftOutReason? WhyLeftOut(Snapshot snapshot) =>
        _isUnwantedBot ? LeftOutReason.Bot
        : snapshot.Framed && _site.Settings.RecordFrames != true ? LeftOutReason.Frame
        : (_sendsGpc || snapshot.Gpc) && _site.Settings.HonorGpc != false ? LeftOutReason.Gpc
        : _storedPath is null ? LeftOutReason.PathRule
        : _isBrowser && !_wasShown ? LeftOutReason.NeverShown
        : null;

    private static ProblemCause CauseOf(LeftOutReason reason) => reason switch
    {
        LeftOutReason.Bot => ProblemCause.Bot,
        LeftOutReason.Frame => ProblemCause.Frame,
        LeftOutReason.Gpc => ProblemCause.Gpc,
        LeftOutReason.PathRule => ProblemCause.PathRule,
        _ => ProblemCause.NeverShown,
    };

    private void BeginView(LeftOutReason? leftOut, Crossing[] crossings)
    {
        EndView();
        if (leftOut is { } reason)
            page.NoteProblem(CauseOf(reason));
        var now = shared.Time.Milliseconds();
        if (!shared.Budgets.TrySpend(ref _budget, _address, now))
        {
            _isDropped = true;
            shared.Queue.Drop(page.Site, DropReason.OverBudget);
            return;
        }

        var identity = new ViewIdentity(page.Site, page.Id, _number, _storedPath ?? "");
        _view = new(identity, tracker.Viewport!, shared.Time.TodayOf(_site), now)
        {
            LeftOut = leftOut,
            Arrival = BoundaryUses.Of(crossings, tracker.Set),
            SiteDeletions = shared.Deletions.CountOf(page.Site),
        };
    }

    private void EndView()
    {
        Disconnected();
        _view = null;
    }
}
