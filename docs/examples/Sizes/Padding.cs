namespace Mgu.Examples;

/// <summary>
/// Pads a message as hash functions do: a marker byte, zeros, and a field that holds the length, up to a whole number
/// of blocks. It is written once for every block size and field size.
/// </summary>
public static class Padding
{
    /// <summary>
    /// The version with the bug. Where the field no longer fits in the last block it adds a block, but it forgets the
    /// marker. So it fails for just one length of each block: when the field fits exactly, and overwrites the marker.
    /// </summary>
    public static byte[] Pad(byte[] message, int block, int field) =>
        Fill(message, field, block * ((message.Length / block) + (message.Length % block > block - field ? 2 : 1)));

    /// <summary>The version that counts the marker.</summary>
    public static byte[] PadCorrectly(byte[] message, int block, int field) =>
        Fill(message, field, block * ((message.Length + 1 + field + block - 1) / block));

    private static byte[] Fill(byte[] message, int field, int size)
    {
        var padded = new byte[size];
        message.CopyTo(padded, 0);
        padded[message.Length] = 0x80;
        for (long place = size - 1, bits = 8L * message.Length; place >= size - field; place--, bits >>= 8)
            padded[place] = (byte)bits;
        return padded;
    }
}
