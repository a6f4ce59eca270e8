using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.JSInterop;

namespace ViewportHub;

/// <summary>
/// Has the page tell its circuit of crossings, through client-js/src/render/blazor.ts. That works whichever node has the page's hub
/// connection. It belongs to the circuit and not to a component, so navigation and layouts cannot cut it.
/// </summary>
internal sealed partial class CircuitLink(PageViewportState state, IJSRuntime js, ScriptAddress address, ILogger<CircuitLink> logger)
    : CircuitHandler, IDisposable
{
    public const string Module = "viewport-hub/blazor.js";

    private DotNetObjectReference<CircuitLink>? _reference;

    // Before the app's own handlers, which may want the viewport.
    public override int Order => int.MinValue;

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        state.OpenCircuit();
        return Task.CompletedTask;
    }

    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        // The first render does not wait for the browser.
        _ = FollowAsync(_reference ??= DotNetObjectReference.Create(this));
        return Task.CompletedTask;
    }

    [JSInvokable]
    public void Report(string? description)
    {
        if (Measurement.Parse(description) is { } page)
            state.Report(page);
    }

    public void Dispose() => _reference?.Dispose();

    private async Task FollowAsync(DotNetObjectReference<CircuitLink> reference)
    {
        try
        {
            await using var module = await js.InvokeAsync<IJSObjectReference>("import", $"./{address.Of(Module)}");
            await module.InvokeVoidAsync("follow", reference);
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException or ObjectDisposedException)
        {
            // The page has left. If it comes back, so does OnConnectionUpAsync.
        }
        catch (JSException error)
        {
            LogPageFailed(error);
        }
        catch (InvalidOperationException error)
        {
            LogNotLinked(error);
        }
    }

    [LoggerMessage(LogLevel.Debug, "A page could not load " + Module + ", so its components keep their first viewport")]
    private partial void LogPageFailed(Exception error);

    [LoggerMessage(LogLevel.Error, "A circuit cannot follow its page's viewport")]
    private partial void LogNotLinked(Exception error);
}
