using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// The messages that a page can send; docs/reference/protocol.md describes them. Each completes only when what it caused has been
/// written to the page, which pages rely on.
/// </summary>
internal sealed class PageHub(PageRegistry pages) : Hub
{
    private const int MinKeyLength = 16;
    private const int MaxKeyLength = 128;

    private PageConnection Connection => Context.Features.Get<PageConnection>()!;

    /// <summary>The script counts on these, whatever options and filters the app has chosen for its own hubs.</summary>
    public static HubOptions OptionsFor(ViewportHubLimits limits) => new()
    {
        SupportedProtocols = ["json"],
        KeepAliveInterval = TimeSpan.FromSeconds(15),
        // MessageReader times the silence, since SignalR does not see every message.
        ClientTimeoutInterval = TimeSpan.MaxValue,
        MaximumParallelInvocationsPerClient = 1,
        MaximumReceiveMessageSize = limits.MaxMessageBytes,
        DisableImplicitFromServicesParameters = true,
    };

    public Task Report(SnapshotPatch snapshot)
    {
        var connection = Connection;
        return Finish(connection, pages.PageOf(connection).Report(connection, snapshot), "The snapshot was refused.");
    }

    public async Task Identify(PresentedToken? token)
    {
        await pages.IdentifyAsync(Connection, token?.Text);
        await Connection.ReadyToAnswerAsync();
    }

    public Task Join(string? key)
    {
        var faults = new Faults();
        if (Connection.Page is not null)
            faults.Add("", "must be a connection's first message, after Identify if it has a token.");
        else if (key is not { Length: >= MinKeyLength and <= MaxKeyLength })
            faults.Add("key", $"must be random text of {MinKeyLength} to {MaxKeyLength} characters.");
        else
            pages.Join(Connection, key);
        return Finish(Connection, faults, "Join was refused.");
    }

    /// <summary>Only the first release's script sends this.</summary>
    public Task Resume(JsonElement state)
    {
        var faults = new Faults();
        if (IsUnicode(state, faults) && JsonFields.Open(state, faults) is { } fields)
        {
            HashSet<string> Ids(string name) => [.. fields.Texts(name) ?? []];
            HashSet<string> known = Ids("known"), told = Ids("told"), holds = Ids("holds");
            if (faults.Count == 0)
                pages.PageOf(Connection).Resume(Connection, known, told, holds);
        }

        return Finish(Connection, faults, "Resume was refused.");
    }

    /// <summary>The result is a warning, if there is one.</summary>
    public async Task<string?> Register(JsonElement boundary)
    {
        var (faults, warnings) = (new Faults(), new List<string>());
        var valid = IsUnicode(boundary, faults) ? BoundaryJson.Read(boundary, faults) : null;
        if (valid is not null)
        {
            pages.PageOf(Connection).Edit(
                Connection,
                (own, site) => warnings.AddRange(own.Register(valid, JsonMarshal.GetRawUtf8Value(boundary).Length, site, faults)));
        }

        var id = valid?.Id ?? (JsonText.IsUnicode(boundary) ? JsonFields.Open(boundary, new())?.Text("id") : null);
        await Finish(Connection, faults, $"The boundary '{Faults.Echo(id ?? "")}' was refused.");
        return warnings.Count > 0 ? $"The boundary '{id}' may not do what was meant. {string.Join(' ', warnings)}" : null;
    }

    public Task Unregister(string? id)
    {
        pages.PageOf(Connection).Edit(Connection, (own, _) => own.Unregister(id));
        return Connection.ReadyToAnswerAsync();
    }

    public override Task OnConnectedAsync()
    {
        this.DemandAdmission();
        Context.Features.Set(pages.Open(Context, Clients.Client(Context.ConnectionId)));
        return Task.CompletedTask;
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        pages.Close(Connection);
        return Task.CompletedTask;
    }

    private static bool IsUnicode(JsonElement json, Faults faults)
    {
        var isUnicode = JsonText.IsUnicode(json);
        if (!isUnicode)
            faults.Add("", "holds text that is not valid Unicode.");
        return isUnicode;
    }

    private static Task Finish(PageConnection connection, Faults? faults, string summary)
    {
        return faults is { Count: > 0 } ? RefuseAsync(connection, $"{summary} {faults}") : connection.ReadyToAnswerAsync();

        static async Task RefuseAsync(PageConnection connection, string reason)
        {
            connection.Metrics.Refused("message");
            await connection.ReadyToAnswerAsync();
            throw new HubException(reason);
        }
    }
}
