using System.Runtime.CompilerServices;

namespace Deid.Matching.Text;

internal static class Bit
{
    /// <summary>1 or 0 without a branch: a test on each token's text would be mispredicted too often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(bool value) => Unsafe.BitCast<bool, byte>(value);
}
