using ViewportHub.Core.FirstRender;

namespace ViewportHub.Components.Link;

/// <summary>
/// Has the page report its viewport to a <see cref="PageViewportState"/>, through client-js/src/render/blazor.ts. That uses JS interop, so
/// it works without the hub, and whichever node has the page's hub connection. The state owns it, not a component, so it survives
/// navigation.
/// </summary>
internal sealed partial class PageLink : IDisposable
{
    public const string Module = "viewport-hub/blazor.js";

    /// <summary>The id of the module's tag.</summary>
    public const string TagId = "viewportHubBlazor";

    /// <summary>The attribute of that tag in which WebAssembly finds the site's boundaries.</summary>
    public const string BoundariesAttribute = "data-boundaries";

    // Tells the script who is calling, since one page can have components in a circuit and in WebAssembly at once.
    private static readonly string Runtime = OperatingSystem.IsBrowser() ? "webassembly" : "circuit";

    private readonly PageViewportState _state;
    private readonly IJSRuntime _js;
    private readonly ILogger _logger;
    private readonly DotNetObjectReference<PageLink> _reference;
    private IJSObjectReference? _module;
    private bool _isAskDue;

    public PageLink(PageViewportState state, IJSRuntime js, ILogger logger)
    {
        _state = state;
        _js = js;
        _logger = logger;
        _reference = DotNetObjectReference.Create(this);
        state.Watches.Edited += AskSoon;
    }

    /// <summary>Starts, or starts again after a reconnect. Nothing waits for the browser.</summary>
    public void Follow(Func<string> moduleAddress) => _ = CallPageAsync(async () =>
    {
        var module = _module ?? await _js.InvokeAsync<IJSObjectReference>("import", moduleAddress());
        await module.InvokeVoidAsync("follow", _reference, Runtime, BoundaryText.Of(_state.Current.Set));
        _module = module;
        AskSoon();
    });

    [JSInvokable]
    public void Report(string? description)
    {
        if (Measurement.Parse(description) is { } page)
            _state.Report(page);
    }

    [JSInvokable]
    public void Answer(int query, bool matches) => _state.Watches.TakeAnswer(query, matches);

    public void Dispose()
    {
        _state.Watches.Edited -= AskSoon;
        _reference.Dispose();
    }

    private void AskSoon()
    {
        if (_module is not { } module || _isAskDue)
            return;
        _isAskDue = true;
        _ = CallPageAsync(async () =>
        {
            // One call serves all the components of a render.
            await Task.Yield();
            _isAskDue = false;
            int[] ids = [.. _state.Watches.Queries.Select(query => query.Id)];
            string[] texts = [.. _state.Watches.Queries.Select(query => query.Text)];
            await module.InvokeVoidAsync("ask", Runtime, ids, texts, _state.Watches.FollowsSize);
        });
    }

    private async Task CallPageAsync(Func<Task> call)
    {
        try
        {
            await call();
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException or ObjectDisposedException)
        {
            // The page has left. If it comes back, its circuit follows again.
        }
        catch (JSException error)
        {
            // Any visitor can cause this in the server's log. In WebAssembly the log is that visitor's own console.
            LogPageFailed(OperatingSystem.IsBrowser() ? LogLevel.Warning : LogLevel.Debug, error);
        }
        catch (InvalidOperationException error)
        {
            LogNotLinked(error);
        }
    }

    [LoggerMessage("A page could not load " + Module + ", so its components keep their first viewport")]
    private partial void LogPageFailed(LogLevel level, Exception error);

    [LoggerMessage(LogLevel.Error, "Components cannot follow their page's viewport")]
    private partial void LogNotLinked(Exception error);
}
