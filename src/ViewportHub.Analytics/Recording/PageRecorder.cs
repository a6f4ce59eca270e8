namespace ViewportHub;

/// <summary>Makes each page's recorder, and holds what they share.</summary>
internal sealed record Recorders(ViewQueue Queue, TimeProvider Time) : IPageObserverFactory
{
    public IPageObserver Observe(ConnectedPage page, Tracker tracker, Lock pageLock) => new PageRecorder(page, tracker, pageLock, this);
}

/// <summary>Cuts one page's snapshots into page views. It runs for every snapshot, so most must cost it a few comparisons and no more.</summary>
internal sealed class PageRecorder(ConnectedPage page, Tracker tracker, Lock pageLock, Recorders shared) : IPageObserver
{
    private OpenView? _view;
    private string? _path;
    private long _number;
    private bool _isRecording;

    public void Configured(Site site, PageConnection connection)
    {
        _isRecording = site.Settings.Recording != false && !connection.IsUnrecorded && !(connection.SendsGpc && site.Settings.HonorGpc != false);
        if (!_isRecording)
            EndView();
    }

    public void Advanced(Snapshot snapshot, Crossing[] crossings)
    {
        // A client that does not number its views gets a new one with each change of path.
        var number = (long?)snapshot.View ?? (snapshot.Path == _path ? _number : _number + 1);
        if (number != _number || snapshot.Path != _path)
        {
            EndView();
            (_number, _path) = (number, snapshot.Path);
        }

        if (!_isRecording)
            return;
        if (_view is null)
            _view = new((page.Site, page.Id), number, tracker.Viewport!, shared.Time.Today(), shared.Time.Milliseconds());
        else if (crossings.Length > 0 || !_view.TryAdvanceQuietly(snapshot))
            _view.Advance(tracker.Viewport!, crossings, shared.Time.Milliseconds());
    }

    /// <summary>The view stays, as the page may come back.</summary>
    public void Disconnected()
    {
        var now = shared.Time.Milliseconds();
        _view?.Pause(now);
        if (_view?.TakeUpdate(now) is { } update)
            shared.Queue.TryAdd(update);
    }

    /// <summary>Queues what has happened in the open view. It is for the writer, and the only method that takes the lock itself.</summary>
    public void Collect()
    {
        lock (pageLock)
        {
            if (_view?.TakeUpdate(shared.Time.Milliseconds()) is { } update)
                shared.Queue.Add(update);
        }
    }

    private void EndView()
    {
        Disconnected();
        _view = null;
    }
}
