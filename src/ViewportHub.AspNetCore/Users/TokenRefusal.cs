namespace ViewportHub.AspNetCore.Users;

/// <summary>Its message goes to the page's console and to the log, so it quotes nothing of the token.</summary>
internal sealed class TokenRefusal(string reason) : Exception($"The token was refused: {reason}.");
