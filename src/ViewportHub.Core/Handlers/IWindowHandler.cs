namespace ViewportHub;

/// <summary>Server code that follows scrolling, resizing, visibility and loading.</summary>
public interface IWindowHandler : IViewportHandler
{
    /// <summary>Called for each window event that the handler asked for.</summary>
    ValueTask OnWindowEventAsync(WindowEventContext context, CancellationToken cancellationToken);
}
