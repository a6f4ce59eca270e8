namespace ViewportHub.AspNetCore.Messages;

internal sealed record OnePage(string Id) : Audience;
