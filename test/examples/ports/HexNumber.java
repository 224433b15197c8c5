// A correct port with the signatures of the Java ports of MaNGOS: hex text only, and no byte order flag.
package example;

public final class HexNumber {
  private BigNumber number = new BigNumber();

  private static HexNumber of(BigNumber number) {
    var result = new HexNumber();
    result.number = number;
    return result;
  }

  public void setHexStr(String text) {
    if (!number.setHexStr(text)) throw new NumberFormatException(text);
  }

  public void setBinary(byte[] bytes) { number.setBinary(bytes, true); }
  public HexNumber multiply(HexNumber y) { return of(number.mul(y.number)); }
  public HexNumber modPow(HexNumber e, HexNumber m) { return of(number.modExp(e.number, m.number)); }
  public byte[] asByteArray(int minSize) { return number.toByteVector(minSize, true); }
  public String asHexStr() { return number.asHexStr(); }
}

/** Its bytes have no size. With -Dfaulty, 32 bytes lose their last one. */
final class UnsizedNumber {
  private final BigNumber number = new BigNumber();

  public boolean setDecStr(String text) { return number.setDecStr(text); }
  public String asDecStr() { return number.asDecStr(); }
  public byte[] asByteArray() {
    byte[] bytes = number.toByteVector(0, true);
    boolean isHit = bytes.length == 32 && System.getProperty("faulty") != null;
    return isHit ? java.util.Arrays.copyOf(bytes, 31) : bytes;
  }
}
