namespace ViewportHub;

/// <summary>The viewport's size in CSS pixels, kept up to date between crossings. Dispose it with the component.</summary>
public sealed class SizeWatch : IDisposable
{
    private readonly ViewportState _state;

    internal SizeWatch(ViewportState state, Action changed) => (_state, Changed) = (state, changed);

    /// <summary>The width as a media query sees it, scrollbar included.</summary>
    public double Width => _state.Latest.Width;

    /// <summary>The height as a media query sees it.</summary>
    public double Height => _state.Latest.Height;

    internal Action Changed { get; }

    /// <summary>Stops following the size.</summary>
    public void Dispose() => _state.Watches.Remove(this);
}
