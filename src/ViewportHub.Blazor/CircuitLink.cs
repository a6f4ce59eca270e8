using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.JSInterop;
using ViewportHub.AspNetCore.Script;
using ViewportHub.Components.Link;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Blazor;

/// <summary>Links a circuit's state to its page each time that their connection comes up.</summary>
internal sealed class CircuitLink(ServerViewportState state, IJSRuntime js, ScriptAddress address, HubLogger<CircuitLink> logger)
    : CircuitHandler, IDisposable
{
    private PageLink? _link;

    // Before the app's own handlers, which may want the viewport.
    public override int Order => int.MinValue;

    public override Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        state.OpenCircuit();
        return Task.CompletedTask;
    }

    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _link ??= new(state, js, logger);
        _link.Follow(() => $"./{address.Of(PageLink.Module)}");
        return Task.CompletedTask;
    }

    public void Dispose() => _link?.Dispose();
}
