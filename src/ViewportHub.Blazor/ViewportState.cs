namespace ViewportHub;

/// <summary>
/// The viewport of the page that a component is in; inject it. It is the request's while the server renders HTML, the same when the
/// circuit starts, and the page's own from then on.
/// </summary>
public abstract class ViewportState
{
    private protected ViewportState()
    {
    }

    /// <summary>Raised when the page first reports, and at each crossing. Not at each pixel.</summary>
    public event Action? Changed;

    /// <summary>What holds now. Its snapshot is that of the last <see cref="Changed"/>.</summary>
    public abstract RequestViewport Current { get; }

    private protected void RaiseChanged() => Changed?.Invoke();
}
