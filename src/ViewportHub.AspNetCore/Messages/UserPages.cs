namespace ViewportHub.AspNetCore.Messages;

internal sealed record UserPages(string Site, string User) : Audience;
