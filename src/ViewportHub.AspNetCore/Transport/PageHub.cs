using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Serves <see cref="PageCalls"/> over SignalR's own transports. <see cref="DirectDispatcher"/> has the same methods.</summary>
internal sealed class PageHub(PageRegistry pages) : Hub
{
    public const string Path = "/hubs/viewport";
    public const int KeepAliveSeconds = 15;
    public const int HandshakeSeconds = 15;

    private PageConnection Connection => Context.Features.Get<PageConnection>()!;

    private PageCalls Calls => new(pages, Connection);

    /// <summary>The script counts on these, whatever options and filters the app has chosen for its own hubs.</summary>
    public static HubOptions OptionsFor(ViewportHubLimits limits) => new()
    {
        SupportedProtocols = ["json"],
        KeepAliveInterval = TimeSpan.FromSeconds(KeepAliveSeconds),
        HandshakeTimeout = TimeSpan.FromSeconds(HandshakeSeconds),
        // MessageReader times the silence, since SignalR would take any byte for a sign of life.
        ClientTimeoutInterval = TimeSpan.MaxValue,
        MaximumParallelInvocationsPerClient = 1,
        MaximumReceiveMessageSize = limits.MaxMessageBytes,
        DisableImplicitFromServicesParameters = true,
    };

    public Task Report(SnapshotPatch snapshot) => Calls.Report(snapshot);

    public Task Identify(PresentedToken? token) => Calls.Identify(token);

    public Task Join(string? key) => Calls.Join(key);

    public Task Resume(JsonElement state) => Calls.Resume(state);

    public Task<string?> Register(JsonElement boundary) => Calls.Register(boundary);

    public Task Unregister(string? id) => Calls.Unregister(id);

    public override Task OnConnectedAsync()
    {
        this.DemandAdmission();
        var link = new Link(Context, Clients.Client(Context.ConnectionId));
        var budget = Context.Features.GetRequiredFeature<ConnectionBudget>();
        Context.Features.Set(pages.Open(Context.GetHttpContext()!, Context.User, link, budget));
        Context.ConnectionAborted.Register(budget.StopWaiting);
        return Task.CompletedTask;
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        pages.Close(Connection);
        return Task.CompletedTask;
    }

    private sealed class Link(HubCallerContext context, IClientProxy client) : IPageLink
    {
        public Task SendAsync(string method, object?[] arguments) => client.SendCoreAsync(method, arguments);

        public void Abort() => context.Abort();
    }
}
