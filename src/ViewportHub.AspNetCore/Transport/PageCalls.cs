using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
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
internal readonly struct PageCalls(PageRegistry pages, PageConnection connection)
{
    private const int MinKeyLength = 16;
    private const int MaxKeyLength = 128;

    public Task Report(in SnapshotPatch snapshot) =>
        Finish(pages.PageOf(connection).Report(connection, snapshot), "The snapshot was refused.");

    public async Task Identify(PresentedToken? token)
    {
        await pages.IdentifyAsync(connection, token?.Text);
        await connection.SendQueue.Flushed;
    }

    public Task Join(string? key)
    {
        var faults = new Faults();
        if (connection.Page is not null)
            faults.Add("", "must be a connection's first message, after Identify if it has a token.");
        else if (key is not { Length: >= MinKeyLength and <= MaxKeyLength })
            faults.Add("key", $"must be random text of {MinKeyLength} to {MaxKeyLength} characters.");
        else
            pages.Join(connection, key);
        return Finish(faults, "Join was refused.");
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
                pages.PageOf(connection).Resume(connection, known, told, holds);
        }

        return Finish(faults, "Resume was refused.");
    }

    /// <summary>The result is a warning, if there is one.</summary>
    public async Task<string?> Register(JsonElement boundary)
    {
        var (faults, warnings) = (new Faults(), new List<string>());
        var valid = IsUnicode(boundary, faults) ? BoundaryJson.Read(boundary, faults) : null;
        if (valid is not null)
        {
            pages.PageOf(connection).Edit(
                connection,
                (own, site) => warnings.AddRange(own.Register(valid, JsonMarshal.GetRawUtf8Value(boundary).Length, site, faults)));
        }

        var id = valid?.Id ?? (JsonText.IsUnicode(boundary) ? JsonFields.Open(boundary, new())?.Text("id") : null);
        await Finish(faults, $"The boundary '{Faults.Echo(id ?? "")}' was refused.");
        return warnings.Count > 0 ? $"The boundary '{id}' may not do what was meant. {string.Join(' ', warnings)}" : null;
    }

    public Task Unregister(string? id)
    {
        pages.PageOf(connection).Edit(connection, (own, _) => own.Unregister(id));
        return connection.SendQueue.Flushed;
    }

    private static bool IsUnicode(JsonElement json, Faults faults)
    {
        var isUnicode = JsonText.IsUnicode(json);
        if (!isUnicode)
            faults.Add("", "holds text that is not valid Unicode.");
        return isUnicode;
    }

    private Task Finish(Faults? faults, string summary) =>
        faults is { Count: > 0 } ? RefuseAsync($"{summary} {faults}") : connection.SendQueue.Flushed;

    private async Task RefuseAsync(string reason)
    {
        connection.Metrics.Refused("message");
        await connection.SendQueue.Flushed;
        throw new HubException(reason);
    }
}
