import { BlockList, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';

const globalIpv6 = ipaddr.IPv6.parseCIDR('2000::/3');
/** In a public range, but it reaches the host of every Azure machine. */
const azurePlatform = '168.63.129.16';

function isPublic(address: string): boolean {
  const parsed = ipaddr.process(address);
  if (parsed instanceof ipaddr.IPv6 && !parsed.match(globalIpv6)) return false;
  return parsed.range() === 'unicast' && parsed.toString() !== azurePlatform;
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4';
}

/** Returns a check that passes public IP addresses, and those among the allowed addresses and CIDR ranges. */
export function addressCheck(allowed: readonly string[]): (address: string) => boolean {
  const exceptions = new BlockList();
  for (const entry of allowed) {
    const [address = '', prefix] = entry.split('/');
    if (prefix) exceptions.addSubnet(address, Number(prefix), familyOf(address));
    else exceptions.addAddress(address, familyOf(address));
  }
  return (address) => ipaddr.isValid(address) && (isPublic(address) || exceptions.check(address, familyOf(address)));
}
