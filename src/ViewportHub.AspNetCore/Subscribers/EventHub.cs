using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Handlers;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Subscribers;

/// <summary>What a subscriber can ask for; docs/reference/remote-handlers.md describes it.</summary>
internal sealed class EventHub(Subscriptions subscriptions, IPageMessenger messenger, AdminKey key, TimeProvider time) : Hub
{
    private bool CanSend => key.AccessOf(Context.GetHttpContext()!.Request) == Access.Admin;

    private Departure Departure => (Departure)Context.Items[typeof(Departure)]!;

    public static void Configure(HubOptions hub)
    {
        // The clients' defaults count on these, whatever the app has chosen for its own hubs.
        hub.SupportedProtocols = ["json"];
        hub.KeepAliveInterval = TimeSpan.FromSeconds(15);
        hub.ClientTimeoutInterval = TimeSpan.FromSeconds(45);
        hub.MaximumParallelInvocationsPerClient = 1;
        // Room above a message's limit, so that one which is too large gets a reason and not a closed connection.
        hub.MaximumReceiveMessageSize = 4 * OutgoingMessage.MaxBytes;
        hub.DisableImplicitFromServicesParameters = true;
    }

    public override Task OnConnectedAsync()
    {
        this.DemandAdmission();
        Context.Items[typeof(Departure)] = new Departure(time, Context.ConnectionAborted);
        return Task.CompletedTask;
    }

    public IAsyncEnumerable<object> Subscribe(JsonElement filter, CancellationToken cancellationToken)
    {
        var faults = new Faults();
        var wanted = EventFilter.Read(filter, faults) ?? throw new HubException($"The filter was refused. {faults}");
        return subscriptions.StreamAsync(wanted, CanSend, Departure, cancellationToken);
    }

    public void Leave() => Departure.Begin();

    public async Task<bool> Send(string? page, string? name, JsonElement data)
    {
        if (!CanSend)
            throw new HubException("The read-only key can listen, but cannot send to pages. That needs the admin key.");

        var faults = new Faults();
        var message = OutgoingMessage.Check(name, data, faults) ?? throw new HubException($"The message was refused. {faults}");
        try
        {
            return await messenger.SendAsync(new OnePage(page ?? ""), message, Context.ConnectionAborted) > 0;
        }
        catch (StoreUnavailableException exception)
        {
            throw new HubException($"The message was not sent. {exception.Message}");
        }
    }
}
