# perl json-xs.pl CALLS < FILE
# Prints how many values the document holds, and the milliseconds that CALLS decodes of it took.
use strict;
use warnings;
use JSON::XS;
use Time::HiRes qw(time);

sub count_values {
  my ($value) = @_;
  my $count = 1;
  $count += count_values($_) for ref $value eq "HASH" ? values %$value : ref $value eq "ARRAY" ? @$value : ();
  return $count;
}

binmode STDIN;
my $bytes = do { local $/; <STDIN> };
my $coder = JSON::XS->new->utf8->allow_nonref;
my $count = count_values($coder->decode($bytes));
my $start = time;
$coder->decode($bytes) for 1 .. $ARGV[0];
printf '{"values":%d,"elapsed":%f}', $count, (time - $start) * 1000;
