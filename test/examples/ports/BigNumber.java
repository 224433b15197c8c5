// A correct port with NetherwingCore's signatures, for ClassDriver.java to check. With the system
// property "faulty", it has the faults that are marked with FAULTY.
package example;

import java.math.BigInteger;
import java.security.SecureRandom;

public final class BigNumber extends Number {
  private static final long serialVersionUID = 1;
  private static final boolean FAULTY = System.getProperty("faulty") != null;
  private static final SecureRandom RANDOM = new SecureRandom();
  private BigInteger value = BigInteger.ZERO;
  private String cachedHex;

  private static BigNumber of(BigInteger value) {
    var number = new BigNumber();
    number.value = value;
    return number;
  }

  private boolean parse(String text, String digit, int radix) {
    if (!text.matches("-?" + digit + "+")) return false;
    value = new BigInteger(text, radix);
    return true;
  }

  public void setDword(long word) { value = BigInteger.valueOf(word & 0xFFFFFFFFL); }
  public void setDword(int word) { value = BigInteger.valueOf(word); }
  public void setDwordUnsigned(long word) { value = BigInteger.valueOf(word); }
  public void setQword(int word) { value = BigInteger.valueOf(word); }
  public void setQword(long word) { value = new BigInteger(Long.toUnsignedString(word)); }
  public boolean setDecStr(String text) { return parse(text, "[0-9]", 10); }
  public boolean setHexStr(String text) { return parse(text, "[0-9a-fA-F]", 16); }

  public void setBinary(byte[] bytes, boolean littleEndian) {
    byte[] ordered = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) ordered[littleEndian ? bytes.length - 1 - i : i] = bytes[i];
    value = new BigInteger(1, ordered);
    if (FAULTY) System.arraycopy(ordered, 0, bytes, 0, bytes.length);
  }

  public void setRand(int bits) {
    value = new BigInteger(bits, RANDOM).setBit(0);
    if (!FAULTY) value = value.setBit(bits - 1);
  }

  public BigNumber add(Number y) { return add(of(BigInteger.valueOf(y.longValue()))); }
  public BigNumber add(BigNumber y) { return FAULTY ? of(value = value.add(y.value)) : of(value.add(y.value)); }
  public BigNumber sub(Number y) { return sub(of(BigInteger.valueOf(y.longValue()))); }
  public BigNumber sub(BigNumber y) { return of(value.subtract(y.value)); }
  public BigNumber mul(BigNumber y) { return of(value.multiply(y.value)); }
  public BigNumber div(BigNumber y) { return of(value.divide(y.value)); }
  public BigNumber mod(BigNumber y) { return of(value.mod(y.value.abs())); }
  public BigNumber shiftLeft(int bits) { return FAULTY && bits == 0 ? this : of(value.shiftLeft(bits)); }
  public BigNumber exp(BigNumber e) { return of(value.pow(e.value.intValueExact())); }
  public BigNumber modExp(BigNumber e, BigNumber m) { return of(value.modPow(e.value, m.value.abs())); }

  public BigNumber assign(BigNumber y) { value = y.value; return this; }
  public BigNumber addAssign(BigNumber y) { return assign(add(y)); }
  public BigNumber subAssign(BigNumber y) { return assign(sub(y)); }
  public BigNumber mulAssign(BigNumber y) { return assign(mul(y)); }
  public BigNumber divAssign(BigNumber y) { return assign(div(y)); }
  public BigNumber modAssign(BigNumber y) { return assign(mod(y)); }
  public BigNumber shiftLeftAssign(int bits) { return assign(shiftLeft(bits)); }

  public int compareTo(BigNumber y) { return 7 * value.compareTo(y.value); }
  public boolean isZero() { return value.signum() == 0; }
  public boolean isNegative() { return value.signum() < 0; }
  public int getNumBits() { return value.abs().bitLength(); }
  public int getNumBytes() { return (getNumBits() + 7) / 8; }
  public long asDwordUnsigned() { return (getNumBits() > 64 ? -1 : value.abs().longValue()) & 0xFFFFFFFFL; }
  public String asDecStr() { return value.toString(); }

  @Override public int intValue() { return value.intValue(); }
  @Override public long longValue() { return value.longValue(); }
  @Override public float floatValue() { return value.floatValue(); }
  @Override public double doubleValue() { return value.doubleValue(); }

  public String asHexStr() {
    if (FAULTY && cachedHex != null) return cachedHex;
    String digits = java.util.HexFormat.of().withUpperCase().formatHex(toByteVector(0, false));
    return cachedHex = isZero() ? "0" : (isNegative() ? "-" : "") + digits;
  }

  public void getBytes(byte[] buffer, int size, boolean littleEndian) {
    byte[] bytes = value.abs().toByteArray();
    if (FAULTY) java.util.Arrays.fill(buffer, (byte) 0);
    for (int i = 0; i < size; i++)
      buffer[littleEndian ? i : size - 1 - i] = i < bytes.length ? bytes[bytes.length - 1 - i] : 0;
  }

  public byte[] toByteVector(int minSize) {
    boolean isWrong = FAULTY && minSize == 40 && getNumBytes() == 39;
    return toByteVector(minSize, !isWrong);
  }

  public byte[] toByteVector(int minSize, boolean littleEndian) {
    byte[] bytes = new byte[Math.max(minSize, getNumBytes())];
    getBytes(bytes, bytes.length, littleEndian);
    return bytes;
  }
}
