using ViewportHub.Components.Watches;

namespace ViewportHub;

/// <summary>The viewport's size in CSS pixels, kept up to date between crossings. Dispose it with the component.</summary>
public sealed class SizeWatch : IDisposable
{
    private readonly WatchList _list;
    private readonly Func<Snapshot> _latest;

    internal SizeWatch(WatchList list, Func<Snapshot> latest, Action changed)
    {
        _list = list;
        _latest = latest;
        Changed = changed;
    }

    /// <summary>The width as a media query sees it, scrollbar included.</summary>
    public double Width => _latest().Width;

    /// <summary>The height as a media query sees it.</summary>
    public double Height => _latest().Height;

    internal Action Changed { get; }

    /// <summary>Stops following the size.</summary>
    public void Dispose() => _list.Remove(this);
}
