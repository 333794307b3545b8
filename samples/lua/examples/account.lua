#!/usr/bin/env lua
-- A bank account. The layout is careless on purpose: --print gives it a new one.
local Account={};Account.__index=Account
local limit<const> =0x10*2^-1

function Account.new(owner,...) return setmetatable({owner=owner,history={...},[ [[balance]] ]=0},Account) end

function Account:book(amount)
  if amount<- -limit and self.balance+amount<0 then error("over the limit: "..amount)
  elseif amount==0 then return else self.balance=self.balance+amount end
  self.history[#self.history+1]=amount
end

--[==[ Long comments and strings may hold ]] too. ]==]
local account=Account.new'Ada'
for i=3,1,-1 do if i%2==0 then goto next end account:book(i*10) ::next:: end
table.sort(account.history,function(a,b) return a>b end)
repeat print(account.owner,(table.remove(account.history))) until #account.history==0
