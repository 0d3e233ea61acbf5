// A trie of key sequences, of fixed size. It may refuse any key; the object then goes on as a map.
// Nodes are named by their offset in Region.ShapeNodes, the root by 0.
import { Char } from "../shared/ascii";
import { Region, Size } from "../shared/layout";
import { Reg } from "../shared/scanner";
import { Node } from "../shared/tape";
import { get, set } from "./state";

const SLOT_COUNT: u32 = (Region.ShapeNodes - Region.ShapeSlots) >> 1;
const NODES_SIZE: u32 = Region.ShapeKeys - Region.ShapeNodes;
const MAX_KEY_LENGTH: u32 = 128;
/** Bounds the work that keys with one hash can cause. At most half the slots are taken, so chance alone never gets this far. */
const MAX_PROBES: u32 = 32;
/** More different keys than this in one place are data, and not a schema. */
const MAX_CHILDREN: u32 = 48;
const MAX_TOP_CHILDREN: u32 = 2048;
/** After this many refusals the trie starts afresh, so that it follows what is decoded now. Learning it again is slow. */
const MAX_REFUSALS: u32 = 0x8000;
/** A path grows by at most this many keys until it is followed again, or keys that never repeat would fill the trie. */
const MAX_UNPROVEN: u32 = 48;

let nodesEnd: u32 = Node.Size;
let keysEnd: u32 = Region.ShapeKeys;
let refusals: u32 = 0;

export function field(node: u32, offset: Node): u32 {
  return load<u32>(node + (Region.ShapeNodes + offset));
}

export function setField(node: u32, offset: Node, value: u32): void {
  store<u32>(node + (Region.ShapeNodes + offset), value);
}

function shortField(node: u32, offset: Node): u32 {
  return load<u16>(node + (Region.ShapeNodes + offset));
}

function setShortField(node: u32, offset: Node, value: u32): void {
  store<u16>(node + (Region.ShapeNodes + offset), value);
}

export function shapeOf(node: u32): u32 {
  return node / Node.Size;
}

/** Safe only while no tape and no frame holds a shape. */
export function clearShapesIfStale(): void {
  if (refusals < MAX_REFUSALS || get(Reg.KeepsShapes)) return;
  memory.fill(Region.ShapeSlots, 0, SLOT_COUNT << 1);
  memory.fill(Region.ShapeNodes, 0, nodesEnd);
  nodesEnd = Node.Size;
  keysEnd = Region.ShapeKeys;
  refusals = 0;
  set(Reg.ShapeGeneration, get(Reg.ShapeGeneration) + 1);
}

export function sameBytes(a: u32, b: u32, length: u32): bool {
  while (true) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(a, 16), v128.load(b, 16)));
    const same = <u32>ctz(~(low | (high << 16)));
    if (same >= length) return true;
    if (same < 32) return false;
    a += 32;
    b += 32;
    length -= 32;
  }
}

function hashKey(parent: u32, key: u32, length: u32): u32 {
  const multiplier: u64 = 0x9e3779b97f4a7c15;
  let hash = <u64>(parent + length) * multiplier;
  for (; length >= 8; key += 8, length -= 8) hash = rotl((hash ^ load<u64>(key)) * multiplier, 29);
  const rest = load<u64>(key) & ((u64(1) << u64(length << 3)) - 1);
  return <u32>(((hash ^ rest) * multiplier) >> 49);
}

function addChild(parent: u32, context: u32, key: u32, length: u32, isWide: bool): u32 {
  const counter = Region.ShapeNodes + (parent ? parent + Node.Children : context + Node.InnerChildren);
  const children = <u32>load<u16>(counter);
  const isFull = nodesEnd == NODES_SIZE || keysEnd + length + 32 > <u32>Region.Writer;
  if (isFull || children >= (parent | context ? MAX_CHILDREN : MAX_TOP_CHILDREN)) {
    refusals++;
    return 0;
  }
  const unproven = shortField(parent, Node.Unproven);
  setShortField(parent, Node.Unproven, 0);
  if (unproven == MAX_UNPROVEN) return 0;
  store<u16>(counter, children + 1);
  const node = nodesEnd;
  nodesEnd += Node.Size;
  setField(node, Node.Key, keysEnd);
  setField(node, Node.KeyLength, length + 2);
  setField(node, Node.Parent, parent);
  setShortField(node, Node.IsWide, <u32>isWide);
  setShortField(node, Node.Unproven, unproven + 1);
  setField(node, Node.KeyCount, field(parent, Node.KeyCount) + 1);
  store<u8>(keysEnd, Char.Quote);
  for (let i: u32 = 0; i < length; i += 16) v128.store(keysEnd + i, v128.load(key + i), 1);
  store<u8>(keysEnd + length, Char.Quote, 1);
  keysEnd += length + 2;
  return node;
}

/** The child of `parent` for an unescaped key of `length` bytes, made if new; or 0. */
export function findChild(parent: u32, context: u32, key: u32, length: u32, isWide: bool): u32 {
  if (length > MAX_KEY_LENGTH || field(parent, Node.KeyCount) == <u32>Size.ShapeKeys) return 0;
  // The steps grow, so that taken slots do not gather in long runs.
  for (let step: u32 = 1, index = hashKey(parent, key, length); step <= MAX_PROBES; index += step++) {
    const slot = Region.ShapeSlots + ((index & (SLOT_COUNT - 1)) << 1);
    let node = <u32>load<u16>(slot) * Node.Size;
    if (node == 0) {
      node = addChild(parent, context, key, length, isWide);
      store<u16>(slot, shapeOf(node));
      return node;
    }
    if (field(node, Node.Parent) != parent || field(node, Node.KeyLength) != length + 2) continue;
    if (shortField(node, Node.IsWide) == <u32>isWide && sameBytes(field(node, Node.Key) + 1, key, length))
      return node;
  }
  return 0;
}
